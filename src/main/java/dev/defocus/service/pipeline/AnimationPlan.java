package dev.defocus.service.pipeline;

import dev.defocus.codec.AnimationFile;
import dev.defocus.codec.AnimationOutput;
import dev.defocus.work.Footprint;

/**
 * The plan for all frames of an animation. They go through the stages a batch at a time, so its
 * memory does not grow with their number.
 */
public record AnimationPlan(
    AnimationFile input, PicturePlan first, FrameBlurs blurs, AnimationOutput output)
    implements JobPlan {

  /** The time that a frame takes however small it is, counted in multiply-adds. */
  private static final double FRAME_WORK = 2e7;

  /** Frames of more pixels than this run one after another, each on all threads. */
  private static final long MOST_PIXELS_SIDE_BY_SIDE = 4_000_000;

  private static final int MOST_SIDE_BY_SIDE = 8;

  @Override
  public int frames() {
    return input.frames();
  }

  /** How many frames run side by side on so many threads. */
  public int batchSize(int threads) {
    long pixels =
        Math.max(first.input().image().layout().pixels(), first.output().rendered().pixels());
    return pixels > MOST_PIXELS_SIDE_BY_SIDE ? 1 : Math.min(threads, MOST_SIDE_BY_SIDE);
  }

  /** How many of so many threads may work on the blur of one frame. */
  public int threadsAFrame(int threads) {
    return Math.ceilDiv(threads, batchSize(threads));
  }

  @Override
  public double work() {
    return workGiven(blurs.work());
  }

  @Override
  public double leastWork() {
    return workGiven(blurs.leastWork());
  }

  /** The time of the whole job in multiply-adds, given that of one frame's blur. */
  public double workGiven(double blur) {
    // A picture's work has the encoding of a still in it, for which that of a frame stands here.
    double beside = first.workBesideBlur() - first.output().work() + output.frameWork();
    return frames() * (FRAME_WORK + beside + blur) + input.extraWork();
  }

  @Override
  public long keptBytes() {
    return first.keptBytes();
  }

  @Override
  public int longestRow() {
    return first.longestRow();
  }

  @Override
  public Footprint overhead(int threads) {
    return first.overhead(threads).plus(SMALL_OBJECTS.times(batchSize(threads) - 1));
  }

  @Override
  public Footprint memory(int threads) {
    var maps = Footprint.offHeap(first.input().mapBytes());
    Footprint finishing =
        first
            .output()
            .plan()
            .conversionMemory(first.output().rendered())
            .plus(output.frameMemory());
    Footprint aFrame =
        input
            .frameMemory()
            .plus(maps)
            .plus(first.estimates().results())
            .plus(Footprint.offHeap(first.blur().resultBytes()))
            .plus(blurs.memory(threadsAFrame(threads)).max(finishing));
    return aFrame
        .times(batchSize(threads))
        .plus(first.estimates().memory(threads))
        .plus(maps)
        .plus(input.canvasMemory())
        .plus(output.keptMemory())
        .max(first.input().memory())
        .plus(overhead(threads))
        .plus(Footprint.heap(keptBytes()));
  }
}
