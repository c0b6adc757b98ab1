package dev.defocus.web;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** How a request ended, kept with it for the log: a job's result, or a {@link Problem}. */
final class Outcome {
  private static final String ATTRIBUTE = Outcome.class.getName();

  private Outcome() {}

  static void set(HttpServletRequest request, Object outcome) {
    request.setAttribute(ATTRIBUTE, outcome);
  }

  static @Nullable Object of(HttpServletRequest request) {
    return request.getAttribute(ATTRIBUTE);
  }
}
