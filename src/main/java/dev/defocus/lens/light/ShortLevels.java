package dev.defocus.lens.light;

import dev.defocus.image.ToneCurve;

/**
 * Rounds light to 16 bits through a piecewise linear table with 512 segments for each doubling of
 * the light.
 */
final class ShortLevels {
  private static final int SHIFT = 14;
  private static final int PIECE = 1 << SHIFT;

  private final int lowest;
  private final int highest;
  private final float[] levels;

  ShortLevels(ToneCurve curve) {
    lowest = bits(curve.toLinear(0.25 / 65535)) & -PIECE;
    highest = Math.max(lowest, bits(curve.toLinear(1)));
    levels = new float[((highest - lowest) >> SHIFT) + 2];
    for (int i = 1; i < levels.length; i++) {
      levels[i] = (float) (65535 * curve.fromLinear(Float.intBitsToFloat(lowest + i * PIECE)));
    }
  }

  private static int bits(double light) {
    return Float.floatToRawIntBits(Math.max((float) light, Float.MIN_NORMAL));
  }

  /** Rounds a run of light into every {@code step}th sample. */
  void round(float[] light, int at, int length, short[] samples, int first, int step) {
    for (int x = 0; x < length; x++) {
      int bits =
          Math.min(Math.max(Float.floatToRawIntBits(light[at + x]), lowest), highest) - lowest;
      float below = levels[bits >> SHIFT];
      float level =
          below + (levels[(bits >> SHIFT) + 1] - below) * ((bits & (PIECE - 1)) * (1f / PIECE));
      samples[first + step * x] = (short) Math.min(65535, (int) (level + 0.5f));
    }
  }
}
