package dev.defocus.service.job;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * What this instance takes on. Each is explained in docs/operations.md.
 *
 * @param maxWork in thousands of millions of multiply-adds
 * @param threads 0 for one a core
 * @param pixelMemory 0 for what the heap leaves of the container's limit
 */
@ConfigurationProperties("defocus")
public record Limits(
    @DefaultValue("100MB") DataSize maxUploadSize,
    @DefaultValue("120000000") long maxPixels,
    @DefaultValue("5000") double maxWork,
    @DefaultValue("0") int threads,
    @DefaultValue("0") DataSize pixelMemory,
    @DefaultValue("32") int queueSize,
    @DefaultValue("128") int maxUploads,
    @DefaultValue("1GB") DataSize maxSpoolSize,
    @DefaultValue("60s") @DurationUnit(ChronoUnit.SECONDS) Duration deadline,
    @DefaultValue("5m") @DurationUnit(ChronoUnit.SECONDS) Duration uploadTimeout,
    @DefaultValue("20s") @DurationUnit(ChronoUnit.SECONDS) Duration idleTimeout,
    @DefaultValue("0s") @DurationUnit(ChronoUnit.SECONDS) Duration drainDelay) {

  public Limits {
    threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
    if (maxSpoolSize.compareTo(maxUploadSize) < 0) {
      maxSpoolSize = maxUploadSize;
    }
    if (maxUploadSize.toBytes() <= 0 || maxPixels <= 0 || maxWork <= 0 || maxUploads <= 0) {
      throw new IllegalArgumentException(
          "max-upload-size, max-pixels, max-work and max-uploads must be over 0");
    }
    if (!Stream.of(deadline, uploadTimeout, idleTimeout).allMatch(Duration::isPositive)) {
      throw new IllegalArgumentException(
          "deadline, upload-timeout and idle-timeout must be over 0");
    }
  }
}
