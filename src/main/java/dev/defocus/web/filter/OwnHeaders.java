package dev.defocus.web.filter;

/** The names of the response headers that Spring has no constant for. */
public final class OwnHeaders {
  public static final String SERVER_TIMING = "Server-Timing";
  public static final String WARNING = "Defocus-Warning";
  public static final String WARNING_CODES = "Defocus-Warning-Codes";
  public static final String FOCUS = "Defocus-Focus";
  static final String REQUEST_ID = "X-Request-Id";

  private OwnHeaders() {}
}
