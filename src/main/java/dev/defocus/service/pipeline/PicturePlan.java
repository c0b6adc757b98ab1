package dev.defocus.service.pipeline;

import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.optics.Viewport;
import dev.defocus.work.Footprint;

/**
 * The stages of a job on one picture, whose time and memory are known before it runs.
 *
 * @param viewport how the image that is blurred is shown
 */
public record PicturePlan(
    InputStage input,
    EstimateStage estimates,
    BlurPlan blur,
    OutputStage output,
    Viewport viewport,
    long keptBytes)
    implements JobPlan {

  @Override
  public double work() {
    return workBesideBlur() + blur.work();
  }

  @Override
  public double leastWork() {
    return workBesideBlur() + blur.leastWork();
  }

  @Override
  public PicturePlan first() {
    return this;
  }

  @Override
  public int frames() {
    return 1;
  }

  /** The time for decoding, estimating and encoding, counted in multiply-adds. */
  public double workBesideBlur() {
    // The input's work includes encoding as many bytes as were decoded.
    long enlarged = Math.max(0, output.rendered().pixels() - input.image().layout().pixels());
    return input.work()
        + estimates.work()
        + InputStage.CODING_WORK * enlarged * output.rendered().pixelBytes()
        + output.work();
  }

  @Override
  public int longestRow() {
    return Math.max(input.longestRow(), output.rendered().width());
  }

  @Override
  public Footprint memory(int threads) {
    var result = Footprint.offHeap(blur.resultBytes());
    Footprint early = prefaultsResult(threads) ? result : Footprint.NONE;
    var decoded = Footprint.offHeap(input.decodedBytes());
    return input
        .memory()
        .plus(early)
        .max(decoded.plus(early).plus(estimates.memory(threads)))
        .max(decoded.plus(result).plus(blur.memory(threads)))
        .max(output.memory(result))
        .plus(estimates.results())
        .plus(overhead(threads))
        .plus(Footprint.heap(keptBytes));
  }

  /**
   * Whether a thread that decoding leaves idle has the system supply the result's pages. That saves
   * time, and is done if decoding needs little more memory than rendering will.
   */
  boolean prefaultsResult(int threads) {
    return threads > 1
        && !input.decoded().decodesInParallel()
        && input.memory().offHeap() <= input.decodedBytes() * 5 / 4;
  }
}
