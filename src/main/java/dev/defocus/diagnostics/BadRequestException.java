package dev.defocus.diagnostics;

import java.util.List;

/** A request that the caller must change, with each parameter that is at fault. */
public final class BadRequestException extends RequestException {
  private final List<Violation> violations;

  public BadRequestException(ErrorCode code, String summary, List<Violation> violations) {
    super(code, summary);
    this.violations = List.copyOf(violations);
  }

  public BadRequestException(ErrorCode code, String parameter, String detail) {
    this(code, detail, List.of(new Violation(parameter, detail)));
  }

  public BadRequestException(String parameter, String detail) {
    this(ErrorCode.INVALID_PARAMETER, parameter, detail);
  }

  public List<Violation> violations() {
    return violations;
  }
}
