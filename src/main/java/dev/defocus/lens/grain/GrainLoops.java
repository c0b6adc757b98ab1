package dev.defocus.lens.grain;

import static dev.defocus.engine.plane.Fma.fma;

/**
 * The arithmetic of adding grain to a run of light. {@link VectorGrainLoops} gives the same bits
 * faster. Each method works on the pixels from {@code from} up to {@code to} of a run, which starts
 * at index {@code at} of the light and at index 0 of the other arrays.
 *
 * <p>Noise is even in stored values and not in light. Converting both ways would take longer than
 * all the rest, so the sRGB curve is replaced by its first two derivatives. Those are close to
 * polynomials in the root of the light, which is called the tone here.
 */
sealed class GrainLoops permits VectorGrainLoops {
  // The tones for which Noise gives its three deviations.
  static final float DARK = 0.16f;
  static final float MIDDLE = 0.45f;
  static final float BRIGHT = 0.8f;

  // The slope of light over stored value, on the curve's straight part near black and above it.
  static final float TOE_SLOPE = 0.0774f;
  static final float SLOPE_0 = -0.035f;
  static final float SLOPE_1 = 1.85f;
  static final float SLOPE_2 = 0.47f;

  // Half of the second derivative.
  static final float BEND_0 = 0.55f;
  static final float BEND_1 = 1.1f;

  /**
   * How one channel's noise is made.
   *
   * @param ofShared the weight of the noise that all channels have
   * @param ofOwn the weight of the channel's own
   * @param white the tone at which the result clips, and towards which the grain fades out
   */
  record Blend(float ofShared, float ofOwn, float white) {}

  /**
   * The deviation by tone, with white as 1. A line with three corners and level ends is a constant
   * plus three absolute values, whose weights are half of the slopes between the corners.
   */
  record ByTone(float lower, float upper, float base) {
    static ByTone of(Noise noise) {
      return new ByTone(
          (float) (noise.middle() - noise.dark()) / (MIDDLE - DARK) / (2 * 255),
          (float) (noise.bright() - noise.middle()) / (BRIGHT - MIDDLE) / (2 * 255),
          (float) (noise.dark() + noise.bright()) / (2 * 255));
    }
  }

  static GrainLoops of(boolean vectors) {
    return vectors ? VectorGrainLoops.create() : new GrainLoops();
  }

  /** Multiplies the amounts by the noise's deviation at each pixel's tone, with white as 1. */
  void scaleByTone(Noise noise, float[] light, int at, float[] amounts, int from, int to) {
    var line = ByTone.of(noise);
    for (int i = from; i < to; i++) {
      float tone = (float) Math.sqrt(Math.abs(light[at + i]));
      amounts[i] *=
          Math.abs(tone - DARK) * line.lower
              + Math.abs(tone - MIDDLE) * (line.upper - line.lower)
              - Math.abs(tone - BRIGHT) * line.upper
              + line.base;
    }
  }

  /**
   * Moves the light as adding the noise to its sRGB value would. No deviation is more than half the
   * way to black or to white.
   */
  void add(
      Blend blend,
      float[] shared,
      float[] own,
      float[] deviations,
      float[] light,
      int at,
      int from,
      int to) {
    for (int i = from; i < to; i++) {
      float tone = (float) Math.sqrt(Math.abs(light[at + i]));
      float room = 0.5f * Math.max(0, Math.min(tone, blend.white - tone));
      float noise =
          Math.min(deviations[i], room) * fma(shared[i], blend.ofShared, own[i] * blend.ofOwn);
      float slope = Math.max(TOE_SLOPE, fma(fma(tone, SLOPE_2, SLOPE_1), tone, SLOPE_0));
      light[at + i] = fma(fma(fma(tone, BEND_1, BEND_0), noise, slope), noise, light[at + i]);
    }
  }
}
