package dev.defocus.codec.helper;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Looks after one errand while the service waits for it, and throws when its helper must end. */
final class Watchdog implements Runnable {

  /** Most errands end within it, and then the next job need not wait for a new helper. */
  private static final Duration GRACE = Duration.ofMillis(800);

  /** Estimates are for usual files, so only what is far beyond them counts as running away. */
  private static final long LEEWAY_BYTES = 256L << 20;

  private final WorkerProcess worker;
  private final Format format;
  private final long mostBytes;
  private final Runnable checkpoint;
  private long lookedAt = System.nanoTime();
  private long stoppedAt;
  private @Nullable RuntimeException stop;

  Watchdog(WorkerProcess worker, Format format, long expectedBytes, Runnable checkpoint) {
    this.worker = worker;
    this.format = format;
    this.mostBytes = 2 * expectedBytes + LEEWAY_BYTES;
    this.checkpoint = checkpoint;
  }

  @Override
  public void run() {
    long now = System.nanoTime();
    if (now - lookedAt < TimeUnit.MILLISECONDS.toNanos(MessageChannel.POLL_MILLIS)) {
      return;
    }
    lookedAt = now;
    if (worker.residentBytes() > mostBytes) {
      throw ImageException.damaged(format, "it takes far more memory than its header promises");
    }
    if (stop == null) {
      try {
        checkpoint.run();
      } catch (RuntimeException e) {
        stop = e;
        stoppedAt = now;
      }
    } else if (now - stoppedAt > GRACE.toNanos()) {
      throw stop;
    }
  }

  /** Throws if the job was told to stop meanwhile. */
  void finish() {
    if (stop != null) {
      throw stop;
    }
  }
}
