package dev.defocus.process;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs while the service waits for a worker process, and throws if the worker must be ended: when
 * it takes far too much memory, or its job has been cancelled.
 */
final class Watchdog implements Runnable {
  /** How long a cancelled call may go on. Most end within it, which saves starting a new worker. */
  private static final Duration GRACE = Duration.ofMillis(800);

  /** Estimates are for usual inputs, so a worker may take twice its estimate and this much more. */
  private static final long LEEWAY_BYTES = 256L << 20;

  private final WorkerProcess worker;
  private final long mostBytes;
  private final Runnable checkpoint;
  private long checkedAt = System.nanoTime();
  private long cancelledAt;
  private @Nullable RuntimeException cancellation;

  Watchdog(WorkerProcess worker, long expectedBytes, Runnable checkpoint) {
    this.worker = worker;
    this.mostBytes = 2 * expectedBytes + LEEWAY_BYTES;
    this.checkpoint = checkpoint;
  }

  @Override
  public void run() {
    long now = System.nanoTime();
    if (now - checkedAt < TimeUnit.MILLISECONDS.toNanos(MessageChannel.POLL_MILLIS)) {
      return;
    }
    checkedAt = now;
    if (worker.residentBytes() > mostBytes) {
      throw new WorkerLostException(WorkerLostException.Reason.OVER_MEMORY, null);
    }
    if (cancellation == null) {
      try {
        checkpoint.run();
      } catch (RuntimeException e) {
        cancellation = e;
        cancelledAt = now;
      }
    } else if (now - cancelledAt > GRACE.toNanos()) {
      throw cancellation;
    }
  }

  /** Throws if the job was cancelled during a call that then finished within the grace. */
  void throwIfCancelled() {
    if (cancellation != null) {
      throw cancellation;
    }
  }
}
