package dev.defocus.web.config;

import static java.util.Objects.requireNonNull;

import dev.defocus.process.ProcessPools;
import dev.defocus.service.Services;
import dev.defocus.service.job.BlurResult;
import dev.defocus.service.job.LaneLoad;
import dev.defocus.service.job.Stage;
import dev.defocus.web.request.ActiveRequests;
import dev.defocus.work.Footprint;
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
import java.util.function.Function;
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

  JobMetrics(MeterRegistry registry, Services services, ActiveRequests requests) {
    ProcessPools processes = services.processes();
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
    registry.gauge("defocus.helpers.alive", processes, ProcessPools::alive);
    FunctionCounter.builder("defocus.helpers.lost", processes, ProcessPools::lost)
        .register(registry);
    FunctionCounter.builder("defocus.memory.overruns", services, Services::memoryOverruns)
        .register(registry);
    services.lanes().keySet().forEach(lane -> registerLane(lane, services, registry));
  }

  private static void registerLane(String lane, Services services, MeterRegistry registry) {
    Function<Services, LaneLoad> load = of -> requireNonNull(of.lanes().get(lane));
    Tags tags = Tags.of("lane", lane);
    registry.gauge("defocus.queue.depth", tags, services, of -> load.apply(of).waiting());
    registry.gauge("defocus.jobs.running", tags, services, of -> load.apply(of).running());
    Map.<String, ToLongFunction<Footprint>>of("heap", Footprint::heap, "pixels", Footprint::offHeap)
        .forEach(
            (area, part) -> {
              Tags both = tags.and("area", area);
              registry.gauge(
                  "defocus.memory.used.bytes",
                  both,
                  services,
                  of -> part.applyAsLong(load.apply(of).used()));
              registry.gauge(
                  "defocus.memory.budget.bytes",
                  both,
                  services,
                  of -> part.applyAsLong(load.apply(of).budget()));
            });
  }

  public void finished(BlurResult result) {
    result.times().forEach((stage, time) -> requireNonNull(stages.get(stage)).record(time));
    pixels.increment((double) result.layout().pixels() * result.frames());
  }

  /** Counts an answer of the API if its status is a rejection. */
  public void answered(int status) {
    Counter counter = rejections.get(status);
    if (counter != null) {
      counter.increment();
    }
  }
}
