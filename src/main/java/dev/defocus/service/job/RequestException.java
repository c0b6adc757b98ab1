package dev.defocus.service.job;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A job that this instance will not do. The message is written for whoever sent it. */
public final class RequestException extends RuntimeException {
  /** Why not. */
  public enum Reason {
    TOO_LARGE,
    TOO_MUCH_WORK,
    UNUSABLE_MAP,
    DARK_APERTURE,
    NO_ROOM_FOR_HDR,
    SLOW_UPLOAD,
    BUSY,
    DEADLINE,
    ABANDONED,
    SHUTTING_DOWN
  }

  private final Reason reason;
  private final @Nullable Duration retryAfter;

  public RequestException(Reason reason, String message) {
    this(reason, message, null);
  }

  RequestException(Reason reason, String message, @Nullable Duration retryAfter) {
    super(message);
    this.reason = reason;
    this.retryAfter = retryAfter;
  }

  public static RequestException busy(String cause, Duration retryAfter) {
    return new RequestException(
        Reason.BUSY,
        "The service is busy: " + cause + ". Send the request again after Retry-After seconds.",
        retryAfter);
  }

  public static RequestException shuttingDown() {
    return new RequestException(
        Reason.SHUTTING_DOWN,
        "This instance is shutting down. Send the request again.",
        Duration.ofSeconds(1));
  }

  public Reason reason() {
    return reason;
  }

  /** When the same request may succeed. */
  public Optional<Duration> retryAfter() {
    return Optional.ofNullable(retryAfter);
  }
}
