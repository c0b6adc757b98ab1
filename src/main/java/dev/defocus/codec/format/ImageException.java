package dev.defocus.codec.format;

import org.jspecify.annotations.Nullable;

/** A file that cannot be read or written. The message is written for whoever sent it. */
public final class ImageException extends RuntimeException {
  /** Why not. */
  public enum Fault {
    UNSUPPORTED,
    DAMAGED,
    NOT_EMBEDDED,
    TOO_LARGE,
    TOO_LARGE_FOR_FORMAT
  }

  private final Fault fault;

  public ImageException(Fault fault, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.fault = fault;
  }

  public static ImageException unsupported(String message) {
    return new ImageException(Fault.UNSUPPORTED, message, null);
  }

  public static ImageException damaged(Format format, String what) {
    return damaged(format, what, null);
  }

  public static ImageException damaged(Format format, String what, @Nullable Throwable cause) {
    return new ImageException(
        Fault.DAMAGED,
        "The "
            + format.title()
            + " file is damaged or cut off: "
            + what
            + ". Check that the whole file was sent, or export it again.",
        cause);
  }

  /** Decoders follow a file's own offsets, and leave it to its bytes to check them. */
  public static ImageException cutOff(Format format, IndexOutOfBoundsException cause) {
    return damaged(format, "it ends in the middle of a header or block", cause);
  }

  /** A library's own words, which may hold bytes of the file, as a short and plain quotation. */
  public static String quote(String library, String words) {
    String plain = words.replaceAll("[^\\x20-\\x7e]+", " ").strip();
    return library + " says \"" + plain.substring(0, Math.min(200, plain.length())) + '"';
  }

  /** The same fault, said of one of several uploads. */
  public ImageException about(String subject) {
    return new ImageException(fault, subject + ": " + getMessage(), this);
  }

  /** The same fault, after a sentence on its cause. */
  public ImageException after(String cause) {
    return new ImageException(fault, cause + " " + getMessage(), this);
  }

  public Fault fault() {
    return fault;
  }
}
