package dev.defocus.codec.arrays;

import dev.defocus.codec.spi.Bytes;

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
    long bits =
        switch (bytes) {
          case 1 -> data.u8(at);
          case 2 -> data.u16(at);
          case 4 -> data.u32(at);
          default -> data.s64(at);
        };
    int unused = Long.SIZE - 8 * bytes;
    return switch (kind) {
      case 'b' -> Long.signum(bits);
      case 'i' -> (double) (bits << unused >> unused);
      case 'u' -> (double) bits + (bits < 0 ? 0x1p64 : 0);
      default ->
          switch (bytes) {
            case 2 -> Float.float16ToFloat((short) bits);
            case 4 -> Float.intBitsToFloat((int) bits);
            default -> Double.longBitsToDouble(bits);
          };
    };
  }
}
