package dev.defocus.service.job;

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
    Duration deadline) {
  /** The work that one core does in a second, as {@code bench/run estimates} measures it. */
  private static final double WORK_A_CORE_SECOND = 42;

  public Limits {
    int cores = Runtime.getRuntime().availableProcessors();
    threads = threads > 0 ? threads : cores;
    if (maxPixels <= 0 || !(maxWork >= 0) || !deadline.isPositive()) {
      throw new IllegalArgumentException(
          "max-pixels and deadline must be over 0, and max-work must not be negative");
    }
    if (maxWork == 0) {
      maxWork = WORK_A_CORE_SECOND * Math.min(threads, cores) * deadline.toNanos() / 1e9;
    }
  }
}
