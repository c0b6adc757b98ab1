package dev.defocus.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void runsEveryTaskOnce() {
    var runs = new AtomicIntegerArray(1000);
    try (var pool = new WorkerPool(4)) {
      pool.workers(() -> {}).forEachRow(runs.length(), runs::incrementAndGet);
      assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(1);
    }
  }

  @Test
  void aFailureStopsTheRestAndWaitsForThoseRunning() {
    var started = new AtomicInteger();
    var running = new AtomicInteger();
    try (var pool = new WorkerPool(4)) {
      assertThatThrownBy(
              () ->
                  pool.workers(() -> {})
                      .forEach(
                          100_000,
                          index -> {
                            started.incrementAndGet();
                            if (index == 5) {
                              throw new IllegalStateException("five");
                            }
                            running.incrementAndGet();
                            LockSupport.parkNanos(2_000_000);
                            running.decrementAndGet();
                          }))
          .hasMessage("five");
      assertThat(running).hasValue(0);
      assertThat(started).hasValueLessThan(100_000);
    }
  }
}
