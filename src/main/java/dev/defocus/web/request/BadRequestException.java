package dev.defocus.web.request;

import java.util.List;
import java.util.stream.Collectors;

/** Everything that is wrong with a request's parameters. */
public final class BadRequestException extends RuntimeException {
  private final List<Violation> violations;

  public BadRequestException(List<Violation> violations) {
    super(violations.stream().map(Violation::detail).collect(Collectors.joining(" ")));
    this.violations = List.copyOf(violations);
  }

  public BadRequestException(String parameter, String detail) {
    this(List.of(new Violation(parameter, detail)));
  }

  public List<Violation> violations() {
    return violations;
  }
}
