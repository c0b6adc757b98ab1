package dev.defocus.lens.light;

import dev.defocus.image.HdrCurve;

/**
 * Rounds light to 16 bits of PQ in loops that the compiler vectorises, where a table would be slow.
 * The curve is a minimax ratio of polynomials in the fourth root, true to a tenth of a level.
 */
final class PqLevels {
  private static final float OF_PEAK = (float) (1 / HdrCurve.PQ.peak());

  private PqLevels() {}

  /** Rounds a run of light into every {@code step}th sample. */
  static void round(float[] light, int at, int length, short[] samples, int first, int step) {
    float[] values = RowBuffer.floats(length);
    System.arraycopy(light, at, values, 0, length);
    takeRoots(values, length);
    applyCurve(values, length);
    for (int x = 0; x < length; x++) {
      samples[first + step * x] = (short) Float.floatToRawIntBits(values[x]);
    }
  }

  private static void takeRoots(float[] values, int length) {
    for (int x = 0; x < length; x++) {
      float root = (float) Math.sqrt(Samples.unit(values[x] * OF_PEAK));
      values[x] = (float) Math.sqrt(root);
    }
  }

  private static void applyCurve(float[] values, int length) {
    for (int x = 0; x < length; x++) {
      float t = values[x];
      float above =
          (((39.811775f * t + 2945.84f) * t + 2062.797f) * t + 4.272566f) * t + 0.010106877f;
      float below = (((1743.3738f * t + 2523.3848f) * t + 735.32874f) * t + 49.64778f) * t + 1;
      values[x] = 65535 * t * above / below + Samples.ROUNDING_BIAS;
    }
  }
}
