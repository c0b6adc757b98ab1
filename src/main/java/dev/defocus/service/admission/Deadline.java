package dev.defocus.service.admission;

import dev.defocus.service.job.Refusal;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/**
 * The time that one request has, from the end of its upload. It is up at once if the caller leaves.
 *
 * @param callerHasLeft is asked very often, and from any thread
 */
public record Deadline(Duration allowed, long startNanos, BooleanSupplier callerHasLeft) {

  public static Deadline after(Duration allowed, BooleanSupplier callerHasLeft) {
    return new Deadline(allowed, System.nanoTime(), callerHasLeft);
  }

  /** How much longer it may wait in a queue. Half of the time is kept for the work itself. */
  long patienceNanos() {
    return allowed.toNanos() / 2 - (System.nanoTime() - startNanos);
  }

  /** Throws once the time is up. */
  void check() {
    checkCaller();
    if (System.nanoTime() - startNanos > allowed.toNanos()) {
      throw new Refusal(
          Refusal.Reason.DEADLINE,
          "The job was stopped at the deadline of "
              + BigDecimal.valueOf(allowed.toMillis(), 3).stripTrailingZeros().toPlainString()
              + " s. Send a smaller image, or try again when the service is less busy.");
    }
  }

  void checkCaller() {
    if (callerHasLeft.getAsBoolean()) {
      throw new Refusal(
          Refusal.Reason.ABANDONED,
          "The job was stopped, since the connection was closed. Keep it open until the answer"
              + " has come.");
    }
  }
}
