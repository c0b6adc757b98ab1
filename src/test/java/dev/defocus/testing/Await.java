package dev.defocus.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits for something that another thread or process is about to do. */
public final class Await {
  private Await() {}

  public static void until(BooleanSupplier condition) {
    long end = System.nanoTime() + Duration.ofMinutes(1).toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(end - System.nanoTime()).as("the time left to wait").isPositive();
      LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
    }
  }
}
