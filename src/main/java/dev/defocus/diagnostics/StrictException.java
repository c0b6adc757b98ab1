package dev.defocus.diagnostics;

import java.util.List;
import java.util.stream.Collectors;

/** A job that has warnings, which its caller asked to have treated as an error. */
public final class StrictException extends RequestException {
  private final List<Warning> warnings;

  public StrictException(List<Warning> warnings) {
    super(
        ErrorCode.STRICT_WARNINGS,
        "With strict=true, a warning is an error. %s To accept that, send ignoreWarnings=%s."
            .formatted(
                warnings.stream().map(Warning::detail).collect(Collectors.joining(" ")),
                warnings.stream()
                    .map(warning -> warning.code().code())
                    .distinct()
                    .collect(Collectors.joining(","))));
    this.warnings = List.copyOf(warnings);
  }

  public List<Warning> warnings() {
    return warnings;
  }
}
