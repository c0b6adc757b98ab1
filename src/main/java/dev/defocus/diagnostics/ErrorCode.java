package dev.defocus.diagnostics;

/** Why a request failed, with its HTTP status. The specification explains each code. */
public enum ErrorCode implements Coded {
  INVALID_PARAMETER(400),
  MISSING_IMAGE(400),
  EMPTY_FILE(400),
  MALFORMED_REQUEST(400),
  TOO_MUCH_WORK(400),
  TOO_LARGE_FOR_FORMAT(400),
  MODEL_MISSING(400),
  MISSING_API_KEY(401),
  INVALID_API_KEY(401),
  INVALID_TOKEN(401),
  EXPIRED_TOKEN(401),
  ORIGIN_NOT_ALLOWED(403),
  NOT_FOUND(404),
  METHOD_NOT_ALLOWED(405),
  UPLOAD_TIMEOUT(408),
  UPLOAD_TOO_LARGE(413),
  TOO_MANY_PIXELS(413),
  TOO_MANY_FRAMES(413),
  ANIMATION_TOO_LARGE(413),
  METADATA_TOO_LARGE(413),
  TOO_MUCH_MEMORY(413),
  UNSUPPORTED_INPUT(415),
  UNSUPPORTED_OUTPUT(415),
  DAMAGED_IMAGE(422),
  NOT_EMBEDDED(422),
  MAP_WRONG_PROPORTIONS(422),
  MAP_WITHOUT_VALUES(422),
  DARK_APERTURE(422),
  STRICT_WARNINGS(422),
  BUSY(429),
  /** The status is nginx's. The client is gone, so it shows mostly in the log and the metrics. */
  CANCELLED(499),
  INTERNAL_ERROR(500),
  DEADLINE_EXCEEDED(503),
  WORKER_UNAVAILABLE(503),
  MODEL_BROKEN(503),
  SHUTTING_DOWN(503),
  /** Any other refusal by the web server, which comes with the status that the server chose. */
  HTTP_ERROR(400);

  private final int status;

  ErrorCode(int status) {
    this.status = status;
  }

  public int status() {
    return status;
  }
}
