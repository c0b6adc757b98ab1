package dev.defocus.service.pipeline;

import dev.defocus.service.job.Stage;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** Measures how long a job spends in each stage. */
public final class Stopwatch {
  private final Map<Stage, Duration> times = new EnumMap<>(Stage.class);
  private long last = System.nanoTime();

  /** Counts the time since the last lap towards a stage. */
  public void lap(Stage stage) {
    long now = System.nanoTime();
    times.merge(stage, Duration.ofNanos(now - last), Duration::plus);
    last = now;
  }

  public Map<Stage, Duration> times() {
    return Collections.unmodifiableMap(times);
  }
}
