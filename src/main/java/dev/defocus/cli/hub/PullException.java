package dev.defocus.cli.hub;

/** A model that could not be installed, with a message that names the cause. */
public final class PullException extends RuntimeException {
  PullException(String message) {
    super(message);
  }

  PullException(String message, Throwable cause) {
    super(message, cause);
  }
}
