package dev.defocus.service.admission;

import dev.defocus.service.job.RequestException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * The time that one request has, from the end of its upload. It is up at once if the caller leaves.
 *
 * @param cancelled is asked very often, and from any thread
 */
public record Deadline(Duration allowed, long startNanos, BooleanSupplier cancelled) {

  public static Deadline after(Duration allowed, BooleanSupplier cancelled) {
    return new Deadline(allowed, System.nanoTime(), cancelled);
  }

  /** How much longer it may wait in a queue. Half of the time is kept for the work itself. */
  long queueNanosLeft() {
    return allowed.toNanos() / 2 - (System.nanoTime() - startNanos);
  }

  /** Throws once the time is up. */
  void check() {
    checkCancelled();
    if (System.nanoTime() - startNanos > allowed.toNanos()) {
      throw new RequestException(
          RequestException.Reason.DEADLINE,
          "The job was stopped at the deadline of "
              + BigDecimal.valueOf(allowed.toMillis(), 3).stripTrailingZeros().toPlainString()
              + " s. Send a smaller image, or try again when the service is less busy.");
    }
  }

  void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new RequestException(
          RequestException.Reason.ABANDONED,
          "The job was stopped, since the connection was closed. Keep it open until the answer"
              + " has come.");
    }
  }
}
