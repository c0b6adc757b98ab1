package dev.defocus.lens.highlights;

import dev.defocus.image.Channels;

/** The arithmetic of a {@link Shoulder}. {@link VectorShoulderLoops} does the same faster. */
sealed class ShoulderLoops permits VectorShoulderLoops {
  /**
   * Takes a whiteness that is some way over the knee to KNEE + over / (1 + bend * over).
   *
   * @param most how far over the knee the curve reaches; beyond that its factor stays the same
   */
  record Curve(float bend, float most) {}

  static ShoulderLoops of(boolean vectors) {
    return vectors ? VectorShoulderLoops.create() : new ShoulderLoops();
  }

  /**
   * Scales each pixel of premultiplied light as the curve scales its whiteness, which lies half way
   * between its mean channel and its least.
   */
  void apply(Curve curve, Channels channels, float[][] planes, int from, int to) {
    float[] red = planes[0];
    float[] green = planes[channels.isGrey() ? 0 : 1];
    float[] blue = planes[channels.isGrey() ? 0 : 2];
    for (int i = from; i < to; i++) {
      float least = Math.min(red[i], Math.min(green[i], blue[i]));
      float whiteness = 0.5f * least + (1f / 6) * (red[i] + green[i] + blue[i]);
      if (channels.hasAlpha()) {
        whiteness /= Math.max(planes[channels.colours()][i], Float.MIN_NORMAL);
      }
      if (whiteness > Shoulder.KNEE) {
        float over = Math.min(curve.most, whiteness - Shoulder.KNEE);
        float rest = 1 + curve.bend * over;
        float factor = (Shoulder.KNEE * rest + over) / ((Shoulder.KNEE + over) * rest);
        for (int c = 0; c < channels.colours(); c++) {
          planes[c][i] *= factor;
        }
      }
    }
  }
}
