package dev.defocus.lens.light;

import dev.defocus.image.ToneCurve;

/**
 * Rounds light to the nearest 8-bit level exactly, with one look-up and no clamping.
 *
 * <p>Positive floats sort as their bits do. All bit patterns are cut into buckets so narrow that
 * each holds at most one boundary between levels, and a bucket's entry is such that adding the bits
 * carries into the next level just at that boundary.
 */
final class ByteLevels {
  /**
   * The shift of the narrowest buckets, which are enough for the flattest curve that gamma allows.
   */
  private static final int MIN_SHIFT = 13;

  private static final int USUAL_SHIFT = 16;
  private static final ByteLevels SRGB = new ByteLevels(ToneCurve.SRGB);
  private static final ByteLevels LINEAR = new ByteLevels(ToneCurve.LINEAR);

  private final int shift;
  private final int[] entries;

  private ByteLevels(ToneCurve curve) {
    int[] boundaries = new int[255];
    int closest = Integer.MAX_VALUE;
    for (int level = 0; level < 255; level++) {
      float light = (float) curve.toLinear((level + 0.5) / 255);
      int previous = level == 0 ? 0 : boundaries[level - 1];
      boundaries[level] =
          Math.max(previous, Float.floatToRawIntBits(Math.max(light, Float.MIN_NORMAL)));
      closest = Math.min(closest, boundaries[level] - previous);
    }
    shift = Math.clamp(31L - Integer.numberOfLeadingZeros(closest), MIN_SHIFT, USUAL_SHIFT);
    entries = new int[1 << (32 - shift)];
    int level = 0;
    for (int bucket = 0; bucket < entries.length; bucket++) {
      int start = bucket << shift;
      while (level < 255 && boundaries[level] <= start) {
        level++;
      }
      int carry = level == 255 ? 0 : Math.max(0, start + (1 << shift) - boundaries[level]);
      entries[bucket] = (start < 0 ? 0 : (level << shift) + carry) - start;
    }
  }

  static ByteLevels of(ToneCurve curve) {
    return curve.equals(ToneCurve.SRGB)
        ? SRGB
        : curve.equals(ToneCurve.LINEAR) ? LINEAR : new ByteLevels(curve);
  }

  /** Rounds a run of light into every {@code step}th sample. */
  void round(float[] light, int at, int length, byte[] samples, int first, int step) {
    int[] table = entries;
    if (step == 3 && shift == USUAL_SHIFT) {
      // RGB has a loop of its own, in which constants and a bit mask let the JIT compiler drop its
      // range checks.
      for (int x = 0; x < length; x++) {
        int bits = Float.floatToRawIntBits(light[at + x]);
        samples[first + 3 * x] =
            (byte) ((table[(bits >>> USUAL_SHIFT) & (table.length - 1)] + bits) >> USUAL_SHIFT);
      }
      return;
    }
    for (int x = 0; x < length; x++) {
      int bits = Float.floatToRawIntBits(light[at + x]);
      samples[first + step * x] = (byte) ((table[bits >>> shift] + bits) >> shift);
    }
  }
}
