package dev.defocus.process;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import org.jspecify.annotations.Nullable;

/** A worker process ended, or had to be ended, before it finished a call. */
public final class WorkerLostException extends RuntimeException {
  /** How the worker was lost. The first two say nothing about the input, and the others may. */
  public enum Reason {
    NOT_STARTED,
    /** A signal from outside ended it, such as Linux sends when memory runs out. */
    KILLED,
    CRASHED,
    /** It took far more memory than the call was expected to need. */
    OVER_MEMORY
  }

  private final Reason reason;

  WorkerLostException(Reason reason, @Nullable Throwable cause) {
    super(reason.name(), cause);
    this.reason = reason;
  }

  /** The error for a worker that was {@link Reason#KILLED}. The task is named for the caller. */
  public static RequestException killed(String task) {
    return RequestException.temporary(
        ErrorCode.WORKER_UNAVAILABLE,
        "The process for "
            + task
            + " was ended, perhaps for want of memory. Send the request again.");
  }

  public Reason reason() {
    return reason;
  }
}
