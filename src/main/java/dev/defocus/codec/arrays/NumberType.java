package dev.defocus.codec.arrays;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Floats;

/**
 * How an array stores each number.
 *
 * @param kind NumPy's letter: b for truth values, u and i for integers, f for floats
 */
record NumberType(char kind, int bytes) {
  boolean isWhole() {
    return kind != 'f';
  }

  double read(Bytes data, long at) {
    long bits = data.unsigned(at, bytes);
    int unused = Long.SIZE - 8 * bytes;
    return switch (kind) {
      case 'b' -> Long.signum(bits);
      case 'i' -> (double) (bits << unused >> unused);
      case 'u' -> (double) bits + (bits < 0 ? 0x1p64 : 0);
      default -> Floats.of(bits, 8 * bytes);
    };
  }
}
