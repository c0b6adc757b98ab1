package dev.defocus.diagnostics;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A request that cannot be served, for a cause that we foresaw. The message is written for the
 * caller. Any other exception is a fault of our own, which is logged and never shown.
 */
public class RequestException extends RuntimeException {
  private final ErrorCode code;
  private final @Nullable Duration retryAfter;

  public RequestException(ErrorCode code, String message) {
    this(code, message, null, null);
  }

  protected RequestException(
      ErrorCode code, String message, @Nullable Duration retryAfter, @Nullable Throwable cause) {
    super(message, cause);
    this.code = code;
    this.retryAfter = retryAfter;
  }

  /** A failure that has nothing to do with the request, which may be sent again in a second. */
  public static RequestException temporary(ErrorCode code, String message) {
    return temporary(code, message, null);
  }

  public static RequestException temporary(
      ErrorCode code, String message, @Nullable Throwable cause) {
    return new RequestException(code, message, Duration.ofSeconds(1), cause);
  }

  public static RequestException busy(String cause, Duration retryAfter) {
    return new RequestException(
        ErrorCode.BUSY,
        "The service is busy: " + cause + ". Send the request again after Retry-After seconds.",
        retryAfter,
        null);
  }

  public static RequestException shuttingDown() {
    return temporary(
        ErrorCode.SHUTTING_DOWN, "This instance is shutting down. Send the request again.");
  }

  public ErrorCode code() {
    return code;
  }

  @Override
  public String getMessage() {
    return requireNonNull(super.getMessage());
  }

  /** How long to wait before the same request may succeed. It is empty if waiting will not help. */
  public Optional<Duration> retryAfter() {
    return Optional.ofNullable(retryAfter);
  }
}
