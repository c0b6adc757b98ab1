package dev.defocus.codec.format;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import org.jspecify.annotations.Nullable;

/** An input file that cannot be read, through a fault of the file or a limit of ours. */
public final class ImageException extends RequestException {
  public ImageException(ErrorCode code, String message, @Nullable Throwable cause) {
    super(code, message, null, cause);
  }

  public static ImageException unsupported(String message) {
    return new ImageException(ErrorCode.UNSUPPORTED_INPUT, message, null);
  }

  public static ImageException damaged(Format format, String what) {
    return damaged(format, what, null);
  }

  public static ImageException damaged(Format format, String what, @Nullable Throwable cause) {
    return new ImageException(
        ErrorCode.DAMAGED_IMAGE,
        "The "
            + format.title()
            + " file is damaged or cut off: "
            + what
            + ". Check that the whole file was sent, or export it again.",
        cause);
  }

  /** Quotes a library's message, cut short and in ASCII, since it may hold bytes of the file. */
  public static String quote(String library, String words) {
    String plain = words.replaceAll("[^\\x20-\\x7e]+", " ").strip();
    return library + " says \"" + plain.substring(0, Math.min(200, plain.length())) + '"';
  }

  /** The same error, with the name of the upload that it is about in front. */
  public ImageException about(String subject) {
    return new ImageException(code(), subject + ": " + getMessage(), this);
  }

  /** The same error, with a sentence on its likely cause in front. */
  public ImageException after(String cause) {
    return new ImageException(code(), cause + " " + getMessage(), this);
  }
}
