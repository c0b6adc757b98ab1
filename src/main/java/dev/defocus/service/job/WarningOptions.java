package dev.defocus.service.job;

import dev.defocus.diagnostics.StrictException;
import dev.defocus.diagnostics.Warning;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import java.util.List;
import java.util.Set;

/**
 * How a caller wants warnings treated.
 *
 * @param strict whether a job with any warning fails
 * @param ignored the warnings that are neither given nor a cause to fail
 * @param ofParameters the warnings that reading the parameters gave
 */
public record WarningOptions(boolean strict, Set<WarningCode> ignored, List<Warning> ofParameters) {
  public static final WarningOptions DEFAULT = new WarningOptions(false, Set.of(), List.of());

  /** A collector for one job's warnings. */
  public Warnings start() {
    var warnings = new Warnings(ignored);
    ofParameters.forEach(warnings::add);
    return warnings;
  }

  /** Throws if the caller is strict and there are warnings. */
  public void check(Warnings warnings) {
    if (strict && !warnings.all().isEmpty()) {
      throw new StrictException(warnings.all());
    }
  }
}
