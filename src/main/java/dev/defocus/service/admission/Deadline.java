package dev.defocus.service.admission;

import dev.defocus.service.job.Refusal;
import java.math.BigDecimal;
import java.time.Duration;

/** The time that one request has, from the end of its upload. */
public record Deadline(Duration allowed, long startNanos) {
  public static Deadline after(Duration allowed) {
    return new Deadline(allowed, System.nanoTime());
  }

  /** How much longer it may wait in a queue. Half of the time is kept for the work itself. */
  long patienceNanos() {
    return allowed.toNanos() / 2 - (System.nanoTime() - startNanos);
  }

  /** Throws once the time is up. */
  void check() {
    if (System.nanoTime() - startNanos > allowed.toNanos()) {
      throw new Refusal(
          Refusal.Reason.DEADLINE,
          "The job was stopped at the deadline of "
              + BigDecimal.valueOf(allowed.toMillis(), 3).stripTrailingZeros().toPlainString()
              + " s. Send a smaller image, or try again when the service is less busy.");
    }
  }
}
