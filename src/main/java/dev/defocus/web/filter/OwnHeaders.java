package dev.defocus.web.filter;

/** The answer headers that Spring has no name for. */
public final class OwnHeaders {
  public static final String SERVER_TIMING = "Server-Timing";
  public static final String WARNING = "Defocus-Warning";
  static final String REQUEST_ID = "X-Request-Id";

  private OwnHeaders() {}
}
