package dev.defocus.web.problem;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

/** How a request ended, kept with it for the log: a job's result, or a {@link Problem}. */
public final class Outcome {
  private static final String ATTRIBUTE = Outcome.class.getName();

  private Outcome() {}

  public static void set(HttpServletRequest request, Object outcome) {
    request.setAttribute(ATTRIBUTE, outcome);
  }

  public static @Nullable Object of(HttpServletRequest request) {
    return request.getAttribute(ATTRIBUTE);
  }
}
