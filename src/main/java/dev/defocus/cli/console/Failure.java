package dev.defocus.cli.console;

import dev.defocus.cli.files.FileException;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;

/** Why a file or a whole command failed, as a code for programs and as sentences for people. */
public record Failure(String code, String detail) {
  public static Failure of(Throwable thrown) {
    return switch (thrown) {
      case FileException e -> new Failure(e.code(), e.getMessage());
      // A command keeps no log, so it gives the cause itself.
      case RequestException e
          when e.code() == ErrorCode.WORKER_UNAVAILABLE && e.getCause() != null ->
          new Failure(
              e.code().code(),
              e.getMessage()
                  .replace("The log has the cause.", "The cause is " + e.getCause() + "."));
      case RequestException e -> new Failure(e.code().code(), OptionNames.within(e.getMessage()));
      default -> {
        StackTraceElement[] trace = thrown.getStackTrace();
        yield new Failure(
            ErrorCode.INTERNAL_ERROR.code(),
            "Defocus has a fault of its own: "
                + thrown
                + (trace.length == 0 ? "" : " at " + trace[0]));
      }
    };
  }
}
