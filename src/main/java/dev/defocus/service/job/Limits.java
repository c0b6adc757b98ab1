package dev.defocus.service.job;

import java.time.Duration;

/**
 * The limits on jobs. Each is explained in docs/operations.md.
 *
 * @param maxWork in thousands of millions of multiply-adds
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
  public Limits {
    threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    if (maxPixels <= 0 || maxWork <= 0 || !deadline.isPositive()) {
      throw new IllegalArgumentException("max-pixels, max-work and deadline must be over 0");
    }
  }
}
