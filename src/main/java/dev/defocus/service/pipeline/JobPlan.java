package dev.defocus.service.pipeline;

import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.optics.Viewport;
import dev.defocus.work.Footprint;

/**
 * The three stages of a job, whose time and memory are known before it runs.
 *
 * @param viewport how the image that is blurred is shown
 * @param keptBytes the heap that the plan itself holds, such as colour profiles and kernel weights
 */
public record JobPlan(
    InputStage input, BlurPlan blur, OutputStage output, Viewport viewport, long keptBytes) {
  /** The heap for a job's small objects and look-up tables, which are not charged one by one. */
  public static final Footprint SMALL_OBJECTS = Footprint.heap(4 << 20);

  /** Many loops copy a row to the heap. This covers two copies of a row of four floats a pixel. */
  private static final long ROW_BYTES_A_PIXEL = 32;

  /** The time that the job will take, counted in multiply-adds. */
  public double work() {
    return codingWork() + blur.work();
  }

  /**
   * The work to check against the limit before decoding, as {@link BlurPlan#leastWork} explains.
   */
  public double leastWork() {
    return codingWork() + blur.leastWork();
  }

  /** The time for decoding and encoding alone, counted in multiply-adds. */
  public double codingWork() {
    // The input's work includes encoding as many bytes as were decoded.
    long enlarged = Math.max(0, output.rendered().pixels() - input.image().layout().pixels());
    return input.work()
        + InputStage.CODING_WORK * enlarged * output.rendered().pixelBytes()
        + output.work();
  }

  /** The heap that is set aside throughout the job for what is too small or brief to charge. */
  public Footprint overhead(int threads) {
    int longestRow = Math.max(input.longestRow(), output.rendered().width());
    return SMALL_OBJECTS.plus(Footprint.heap(threads * ROW_BYTES_A_PIXEL * longestRow));
  }

  /** The most memory that the job holds at once. */
  public Footprint memory(int threads) {
    var result = Footprint.offHeap(blur.resultBytes());
    Footprint decoding = input.memory().plus(prefaultsResult(threads) ? result : Footprint.NONE);
    Footprint rendering =
        Footprint.offHeap(input.decodedBytes()).plus(result).plus(blur.memory(threads));
    return decoding
        .max(rendering)
        .max(output.memory(result))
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
