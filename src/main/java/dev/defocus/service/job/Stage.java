package dev.defocus.service.job;

import java.util.Locale;

/** The timed parts of a job. */
public enum Stage {
  QUEUE,
  DECODE,
  ESTIMATE,
  BLUR,
  ENCODE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
