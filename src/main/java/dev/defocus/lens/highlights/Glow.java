package dev.defocus.lens.highlights;

import dev.defocus.image.Layout;
import dev.defocus.lens.light.Samples;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleToIntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The light around a clipped area. A lens scatters a little of a lamp's light, which falls off
 * steadily on all sides and has the colour that the clipped core has lost.
 *
 * @param evidence how much it looks like that, from 0 to 1
 * @param colour the share of each channel, of which the greatest is 1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Glow(float evidence, float[] colour) {
  private static final int RAYS = 16;

  /** At the border of the picture, fewer rays than these say too little. */
  private static final int LEAST_RAYS = 5;

  /** Where each ray is sampled beyond the core's edge, in multiples of the core's radius. */
  private static final double[] DISTANCES = {0.25, 0.5, 1, 2, 4};

  // The samples that stand for the glow itself, and for the background.
  private static final int GLOWING = 1;
  private static final int BEYOND = DISTANCES.length - 1;

  static Glow around(Core core, Clipping clipping) {
    List<float[][]> rays =
        IntStream.range(0, RAYS)
            .mapToObj(ray -> samples(core, clipping, 2 * Math.PI * ray / RAYS))
            .flatMap(Optional::stream)
            .toList();
    float[] colour = new float[clipping.layout().channels().colours()];
    if (rays.size() < LEAST_RAYS) {
      return new Glow(0, colour);
    }
    for (int c = 0; c < colour.length; c++) {
      int channel = c;
      colour[c] =
          Math.max(
              1e-6f,
              quantile(rays, 0.5, ray -> ray[GLOWING][channel])
                  - quantile(rays, 0.5, ray -> ray[BEYOND][channel]));
    }
    float strongest = brightest(colour);
    for (int c = 0; c < colour.length; c++) {
      colour[c] /= strongest;
    }
    // One side in four may be dark, because something may stand in front of the lamp there.
    float background = quantile(rays, 0.5, ray -> brightest(ray[BEYOND]));
    float glow = quantile(rays, 0.25, ray -> brightest(ray[GLOWING])) - background;
    return new Glow(
        Samples.ramp(glow, 0.02, 0.1)
            * Samples.ramp(quantile(rays, 0.5, Glow::rises), 0.15, 0.05)
            * Samples.ramp(background, 0.35, 0.15),
        colour);
  }

  /** The share of the colour's weakest channel, which is 1 for grey. */
  float weakest() {
    return Samples.least(colour, colour.length);
  }

  /** The colour at each of the distances along one ray, or empty if the ray leaves the picture. */
  private static Optional<float[][]> samples(Core core, Clipping clipping, double angle) {
    Layout layout = clipping.layout();
    double across = StrictMath.cos(angle);
    double down = StrictMath.sin(angle);
    DoubleToIntFunction xAt = along -> (int) Math.round(core.centreX() + along * across);
    DoubleToIntFunction yAt = along -> (int) Math.round(core.centreY() + along * down);
    int edge = 0;
    while (core.contains(xAt.applyAsInt(edge), yAt.applyAsInt(edge))) {
      edge++;
    }
    float[][] pixel = new float[layout.channels().count()][1];
    float[][] samples = new float[DISTANCES.length][layout.channels().colours()];
    for (int n = BEYOND; n >= 0; n--) {
      double along = edge + DISTANCES[n] * (core.radius() + 1);
      int x = xAt.applyAsInt(along);
      int y = yAt.applyAsInt(along);
      if (x < 0 || y < 0 || x >= layout.width() || y >= layout.height()) {
        return Optional.empty();
      }
      clipping.read(x, y, pixel);
      for (int c = 0; c < samples[n].length; c++) {
        samples[n][c] = pixel[c][0];
      }
    }
    return Optional.of(samples);
  }

  /** How much the light grows again along a ray, as it does among leaves and other clutter. */
  private static double rises(float[][] ray) {
    double sum = 0;
    for (int n = 1; n < ray.length; n++) {
      sum += Math.max(0, brightest(ray[n]) - brightest(ray[n - 1]));
    }
    return sum;
  }

  private static float brightest(float[] colour) {
    return Samples.most(colour, colour.length);
  }

  private static float quantile(
      List<float[][]> rays, double share, ToDoubleFunction<float[][]> value) {
    double[] values = new double[rays.size()];
    Arrays.setAll(values, n -> value.applyAsDouble(rays.get(n)));
    Arrays.sort(values);
    return (float) values[(int) (share * values.length)];
  }
}
