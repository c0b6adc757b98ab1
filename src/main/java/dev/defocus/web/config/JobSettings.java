package dev.defocus.web.config;

import dev.defocus.codec.format.AnimationLimits;
import dev.defocus.codec.format.MetadataLimit;
import dev.defocus.engine.Strategy;
import dev.defocus.estimate.model.ModelFolder;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.Switches;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/** The settings for running jobs, as Spring binds them. Each is explained in docs/operations.md. */
@ConfigurationProperties("defocus")
public record JobSettings(
    @DefaultValue("" + Limits.DEFAULT_MAX_PIXELS) long maxPixels,
    @DefaultValue("" + AnimationLimits.DEFAULT_FRAMES) int maxFrames,
    @DefaultValue("256MB") DataSize maxAnimationSize,
    @DefaultValue("32KB") DataSize maxMetadataSize,
    @DefaultValue("0") double maxWork,
    @DefaultValue("0") int threads,
    @DefaultValue("0") DataSize pixelMemory,
    @DefaultValue("32") int queueSize,
    @DefaultValue("60s") @DurationUnit(ChronoUnit.SECONDS) Duration deadline,
    @DefaultValue("0s") @DurationUnit(ChronoUnit.SECONDS) Duration drainDelay,
    @DefaultValue("true") boolean nativeCodecs,
    @DefaultValue("true") boolean isolateCodecs,
    @DefaultValue("true") boolean warmUp,
    @DefaultValue("auto") Strategy engine,
    @DefaultValue("") String models) {
  public JobSettings {
    // Checking while binding has Spring report a bad value briefly, and not as a stack trace.
    var _ = new MetadataLimit(maxMetadataSize.toBytes());
    var _ = new AnimationLimits(maxFrames, maxAnimationSize.toBytes());
    var _ = new Limits(maxPixels, maxWork, threads, pixelMemory.toBytes(), queueSize, deadline);
  }

  Limits limits() {
    return new Limits(
        maxPixels,
        maxWork,
        threads,
        pixelMemory.toBytes(),
        queueSize,
        deadline,
        new MetadataLimit(maxMetadataSize.toBytes()),
        new AnimationLimits(maxFrames, maxAnimationSize.toBytes()));
  }

  Switches switches() {
    return new Switches(
        nativeCodecs, isolateCodecs, engine, ModelFolder.of(models, System.getenv()));
  }
}
