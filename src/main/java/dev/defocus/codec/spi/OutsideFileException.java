package dev.defocus.codec.spi;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import java.util.function.Supplier;

/**
 * A file's own offset, length or count leads outside its bytes, so the file is damaged. An {@link
 * IndexOutOfBoundsException} from a decoder is different: that is a fault of ours.
 */
public final class OutsideFileException extends RuntimeException {
  /** Throws unless {@code length} items from {@code at} lie within {@code size} of them. */
  public static void check(long at, long length, long size) {
    if (at < 0 || length < 0 || length > size - at) {
      throw new OutsideFileException();
    }
  }

  /**
   * Runs a step of reading, and reports a read outside the file as damage to a file of the format.
   */
  public static <T> T asDamage(Format format, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (OutsideFileException e) {
      throw ImageException.damaged(format, "it ends in the middle of a header or block", e);
    }
  }
}
