package dev.defocus.service;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.unit.DataSize;

/**
 * What this instance takes on.
 *
 * @param maxUploadSize the most bytes in one request
 * @param maxPixels the most pixels in one image
 * @param threads the most threads that one job uses; 0 for one a core
 */
@ConfigurationProperties("defocus")
public record Limits(
    @DefaultValue("100MB") DataSize maxUploadSize,
    @DefaultValue("120000000") long maxPixels,
    @DefaultValue("0") int threads) {
  public Limits {
    threads = threads > 0 ? threads : Runtime.getRuntime().availableProcessors();
  }
}
