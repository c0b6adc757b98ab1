package dev.defocus.lens.grain;

import dev.defocus.image.SampleType;

/**
 * The look of a picture's noise.
 *
 * @param dark its standard deviation in the shadows, in 8-bit levels
 * @param middle the same in the middle tones
 * @param bright the same in the brightest tones
 * @param chroma the share of a channel's variance that the other channels do not have, from 0 to 1
 * @param correlation that between neighbouring pixels, which is higher for coarser noise
 */
public record Noise(double dark, double middle, double bright, double chroma, double correlation) {
  /** The deviation, in levels of the result, from which rounding leaves no pattern. */
  private static final double DITHER = 0.6;

  /** The distance, in pixels, beyond which noise has no correlation left. */
  private static final int FARTHEST_ALIKE = 8;

  /**
   * Resizing averages over this many times the spacing of its results, as measured on white noise.
   */
  private static final double RESIZING_WIDTH = 1.33;

  /** Fine, colourless noise of the same strength in all tones. */
  public static Noise even(double levels) {
    return new Noise(levels, levels, levels, 0, 0);
  }

  /** What is left of this noise in a picture that is made so many times smaller. */
  public Noise shrunk(double times) {
    if (times <= 1) {
      return this;
    }
    double scale = RESIZING_WIDTH * times;
    // Along one axis, averaging leaves 1/scale of the variance, and more where neighbours are
    // alike. Two axes leave the square of that, so it is also the factor on the deviation.
    double alike = Math.clamp(correlation, 0, 0.9);
    double shared = 0;
    for (int apart = 1; apart < Math.min(scale, FARTHEST_ALIKE); apart++) {
      shared += 2 * (1 - apart / scale) * StrictMath.pow(alike, apart * apart);
    }
    double factor = Math.min(1, (1 + shared) / scale);
    return new Noise(factor * dark, factor * middle, factor * bright, chroma, correlation / scale);
  }

  /** This noise, made strong enough to hide the steps between a result's levels. */
  public Noise hidingBands(SampleType result) {
    double least = result == SampleType.FLOAT ? 0 : DITHER * 255 / result.white();
    return new Noise(
        Math.max(dark, least),
        Math.max(middle, least),
        Math.max(bright, least),
        chroma,
        correlation);
  }
}
