package dev.defocus.service.job;

import dev.defocus.codec.format.AnimationLimits;
import dev.defocus.codec.format.MetadataLimit;
import java.time.Duration;

/**
 * The limits on jobs. Each is explained in docs/operations.md.
 *
 * @param maxWork in thousands of millions of multiply-adds; 0 means what a job's cores can do
 *     before the deadline
 * @param threads for one job; 0 means one for each core
 * @param pixelMemory bytes off the heap for all jobs; 0 means what the heap leaves of the process's
 *     limit
 */
public record Limits(
    long maxPixels,
    double maxWork,
    int threads,
    long pixelMemory,
    int queueSize,
    Duration deadline,
    MetadataLimit metadata,
    AnimationLimits animations) {
  public static final long DEFAULT_MAX_PIXELS = 120_000_000;

  // One core does this much work in a second, in a usual job and in the quickest for its estimate.
  // Both are measured by bench/run estimates.
  private static final double USUAL_PACE = 42;
  private static final double QUICKEST_PACE = 65;

  /**
   * Earlier releases admitted this much everywhere, so less is refused only if it cannot finish.
   */
  private static final double RELEASED_WORK = 5000;

  public Limits(
      long maxPixels,
      double maxWork,
      int threads,
      long pixelMemory,
      int queueSize,
      Duration deadline) {
    this(
        maxPixels,
        maxWork,
        threads,
        pixelMemory,
        queueSize,
        deadline,
        MetadataLimit.DEFAULT,
        AnimationLimits.DEFAULT);
  }

  public Limits {
    int cores = Runtime.getRuntime().availableProcessors();
    threads = threads > 0 ? threads : cores;
    if (maxPixels <= 0 || !(maxWork >= 0) || !deadline.isPositive()) {
      throw new IllegalArgumentException(
          "max-pixels and deadline must be over 0, and max-work must not be negative");
    }
    if (maxWork == 0) {
      double coreSeconds = Math.min(threads, cores) * (deadline.toMillis() / 1e3);
      maxWork = Math.clamp(RELEASED_WORK, USUAL_PACE * coreSeconds, QUICKEST_PACE * coreSeconds);
    }
  }
}
