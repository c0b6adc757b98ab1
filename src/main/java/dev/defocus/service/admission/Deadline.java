package dev.defocus.service.admission;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * The time that one job may take, and the caller's way to cancel it sooner.
 *
 * @param cancelled whether the caller has given up; it is called very often, and from any thread
 */
public record Deadline(Duration allowed, long startNanos, BooleanSupplier cancelled) {

  public static Deadline after(Duration allowed, BooleanSupplier cancelled) {
    return new Deadline(allowed, System.nanoTime(), cancelled);
  }

  /** How much longer the job may wait in a queue. Half of the time is kept for the work itself. */
  long queueNanosLeft() {
    return allowed.toNanos() / 2 - (System.nanoTime() - startNanos);
  }

  /** Throws if the job has been cancelled or its time is up. */
  void check() {
    checkCancelled();
    if (System.nanoTime() - startNanos > allowed.toNanos()) {
      throw new RequestException(
          ErrorCode.DEADLINE_EXCEEDED,
          "The job was stopped at the deadline of "
              + BigDecimal.valueOf(allowed.toMillis(), 3).stripTrailingZeros().toPlainString()
              + " s. Send a smaller image, or try again when the service is less busy.");
    }
  }

  void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new RequestException(
          ErrorCode.CANCELLED,
          "The job was stopped, since the connection was closed. Keep it open until the answer"
              + " has come.");
    }
  }
}
