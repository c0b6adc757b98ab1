package dev.defocus.web;

/** The answer headers that Spring has no name for. */
final class OwnHeaders {
  static final String SERVER_TIMING = "Server-Timing";
  static final String WARNING = "Defocus-Warning";
  static final String REQUEST_ID = "X-Request-Id";

  private OwnHeaders() {}
}
