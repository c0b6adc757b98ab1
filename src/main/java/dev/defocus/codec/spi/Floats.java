package dev.defocus.codec.spi;

/** IEEE floats as files store them. */
public final class Floats {
  private Floats() {}

  /** The value of a pattern of 16, 32 or 64 bits. */
  public static double of(long pattern, int bits) {
    return switch (bits) {
      case 16 -> Float.float16ToFloat((short) pattern);
      case 32 -> Float.intBitsToFloat((int) pattern);
      default -> Double.longBitsToDouble(pattern);
    };
  }
}
