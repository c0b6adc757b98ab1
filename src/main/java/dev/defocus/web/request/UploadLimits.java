package dev.defocus.web.request;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * The limits on reading requests and keeping their answers. Each is explained in
 * docs/operations.md.
 */
@ConfigurationProperties("defocus")
public record UploadLimits(
    @DefaultValue("100MB") DataSize maxUploadSize,
    @DefaultValue("128") int maxUploads,
    @DefaultValue("1GB") DataSize maxSpoolSize,
    @DefaultValue("5m") @DurationUnit(ChronoUnit.SECONDS) Duration uploadTimeout,
    @DefaultValue("20s") @DurationUnit(ChronoUnit.SECONDS) Duration idleTimeout) {
  public UploadLimits {
    if (maxSpoolSize.compareTo(maxUploadSize) < 0) {
      maxSpoolSize = maxUploadSize;
    }
    if (maxUploadSize.toBytes() <= 0 || maxUploads <= 0) {
      throw new IllegalArgumentException("max-upload-size and max-uploads must be over 0");
    }
    if (!uploadTimeout.isPositive() || !idleTimeout.isPositive()) {
      throw new IllegalArgumentException("upload-timeout and idle-timeout must be over 0");
    }
  }
}
