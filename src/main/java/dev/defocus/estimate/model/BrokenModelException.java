package dev.defocus.estimate.model;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;

/** An installed model that cannot be used, which only the instance's operator can mend. */
public final class BrokenModelException extends RequestException {
  private static final int LONGEST_CAUSE = 400;

  BrokenModelException(ModelKind kind, String name, String cause) {
    super(
        ErrorCode.MODEL_BROKEN,
        "The %s model, %s, cannot be used: %s. To replace it with the recommended one, run: %s %s --replace"
            .formatted(kind.code(), plain(name), plain(cause), ModelFolder.PULL, kind.code()));
  }

  /** The runtime's messages quote names from the model's file, which may hold anything. */
  private static String plain(String text) {
    String line = text.replaceAll("[\\p{C}\\s]+", " ").replaceAll("[. ]+$", "");
    return line.length() > LONGEST_CAUSE ? line.substring(0, LONGEST_CAUSE) + ".." : line;
  }
}
