package dev.defocus.web;

import java.util.List;
import java.util.stream.Collectors;

/** Everything that is wrong with a request's parameters. */
final class BadRequest extends RuntimeException {
  private final List<Violation> violations;

  BadRequest(List<Violation> violations) {
    super(violations.stream().map(Violation::detail).collect(Collectors.joining(" ")));
    this.violations = List.copyOf(violations);
  }

  BadRequest(String parameter, String detail) {
    this(List.of(new Violation(parameter, detail)));
  }

  List<Violation> violations() {
    return violations;
  }
}
