package dev.defocus.process;

import java.io.Serializable;

/**
 * The messages that frame every call. The service sends a {@link Request} and its bytes. The worker
 * sends any number of replies of its own, perhaps a {@link Failed}, and always a {@link Done}.
 */
final class Protocol {
  private Protocol() {}

  /**
   * One piece of work.
   *
   * @param bytes the length of the raw data that follows this message
   */
  record Request(Serializable message, long bytes, int threads) implements Serializable {}

  /** The worker's own code threw an exception that it did not foresee. */
  record Failed(String stackTrace) implements Serializable {}

  /** The worker has freed the request's memory, and waits for the next. */
  record Done() implements Serializable {}
}
