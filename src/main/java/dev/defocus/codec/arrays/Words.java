package dev.defocus.codec.arrays;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import java.math.BigDecimal;

/** Reads numbers that are written out, between white space and comments. */
final class Words {
  private static final int LONGEST = 64;

  private final Format format;
  private final Bytes text;
  private long at;

  Words(Format format, Bytes text) {
    this.format = format;
    this.text = text;
  }

  double next() {
    for (boolean comment = false; comment || text.u8(at) <= ' ' || text.u8(at) == '#'; at++) {
      comment = text.u8(at) == '#' || (comment && text.u8(at) != '\n' && text.u8(at) != '\r');
    }
    long start = at;
    while (at < text.size() && at - start < LONGEST && text.u8(at) > ' ' && text.u8(at) != '#') {
      at++;
    }
    try {
      return new BigDecimal(text.text(start, (int) (at - start))).doubleValue();
    } catch (NumberFormatException e) {
      throw ImageException.damaged(format, "it has a word where a number belongs", e);
    }
  }

  /** What follows the one byte that ends the last number. */
  Bytes rest() {
    return text.from(at + 1);
  }
}
