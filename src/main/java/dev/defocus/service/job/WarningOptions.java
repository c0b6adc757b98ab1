package dev.defocus.service.job;

import dev.defocus.diagnostics.StrictException;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import java.util.Set;

/**
 * How a caller wants warnings treated.
 *
 * @param strict whether a job with any warning fails
 * @param ignored the warnings that are neither given nor a cause to fail
 */
public record WarningOptions(boolean strict, Set<WarningCode> ignored) {
  public static final WarningOptions DEFAULT = new WarningOptions(false, Set.of());

  /** Throws if the caller is strict and there are warnings. */
  public void check(Warnings warnings) {
    if (strict && !warnings.all().isEmpty()) {
      throw new StrictException(warnings.all());
    }
  }
}
