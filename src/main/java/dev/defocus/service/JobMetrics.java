package dev.defocus.service;

import dev.defocus.codec.CodecProcesses;
import dev.defocus.image.Footprint;
import dev.defocus.service.admission.Admission;
import dev.defocus.service.admission.JobQueue;
import dev.defocus.service.job.BlurResult;
import dev.defocus.service.job.Stage;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.springframework.stereotype.Service;

/** The {@code defocus_*} metrics. All exist from the start, so that rates of them do too. */
@Service
public class JobMetrics {
  private static final Duration[] BUCKETS =
      LongStream.of(10, 25, 50, 100, 250, 500, 1000, 2500, 5000, 10_000, 30_000, 60_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);

  private final Map<Stage, Timer> stages = new EnumMap<>(Stage.class);
  private final Map<Integer, Counter> rejections = new HashMap<>();
  private final Counter pixels;

  JobMetrics(
      MeterRegistry registry,
      Admission admission,
      ActiveRequests requests,
      CodecProcesses processes) {
    for (Stage stage : Stage.values()) {
      stages.put(
          stage,
          Timer.builder("defocus.stage")
              .description("Time of finished blur jobs in each stage")
              .tag("stage", stage.label())
              .serviceLevelObjectives(BUCKETS)
              .register(registry));
    }
    for (int status : List.of(400, 401, 408, 413, 415, 422, 429, 499, 503)) {
      rejections.put(status, registry.counter("defocus.rejections", "status", "" + status));
    }
    pixels = registry.counter("defocus.pixels");
    registry.gauge("defocus.requests.active", requests, ActiveRequests::requests);
    registry.gauge("defocus.spool.bytes", requests, ActiveRequests::spooled);
    registry.gauge("defocus.helpers.alive", processes, CodecProcesses::alive);
    FunctionCounter.builder("defocus.helpers.lost", processes, CodecProcesses::lost)
        .register(registry);
    admission.lanes().forEach((name, lane) -> watch(lane, Tags.of("lane", name), registry));
  }

  private static void watch(JobQueue lane, Tags tags, MeterRegistry registry) {
    registry.gauge("defocus.queue.depth", tags, lane, JobQueue::waiting);
    registry.gauge("defocus.jobs.running", tags, lane, JobQueue::running);
    Map.<String, ToLongFunction<Footprint>>of("heap", Footprint::heap, "pixels", Footprint::offHeap)
        .forEach(
            (area, part) -> {
              Tags both = tags.and("area", area);
              registry.gauge(
                  "defocus.memory.used.bytes", both, lane, l -> part.applyAsLong(l.used()));
              registry.gauge(
                  "defocus.memory.budget.bytes", both, lane, l -> part.applyAsLong(l.capacity()));
            });
  }

  public void finished(BlurResult result) {
    stages.forEach(
        (stage, timer) -> timer.record(result.times().getOrDefault(stage, Duration.ZERO)));
    pixels.increment((double) result.layout().pixels());
  }

  /** Counts an answer of the API if its status is a rejection. */
  public void answered(int status) {
    Counter counter = rejections.get(status);
    if (counter != null) {
      counter.increment();
    }
  }
}
