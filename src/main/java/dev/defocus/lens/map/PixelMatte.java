package dev.defocus.lens.map;

import static dev.defocus.lens.map.OutlineModel.AXIS;
import static dev.defocus.lens.map.OutlineModel.DISTANCE;
import static dev.defocus.lens.map.OutlineModel.FAR_COLOUR;
import static dev.defocus.lens.map.OutlineModel.FAR_SPREAD;
import static dev.defocus.lens.map.OutlineModel.FAR_VARIANCE;
import static dev.defocus.lens.map.OutlineModel.INSIDE;
import static dev.defocus.lens.map.OutlineModel.INWARDS;
import static dev.defocus.lens.map.OutlineModel.NEAR_COLOUR;
import static dev.defocus.lens.map.OutlineModel.NEAR_SPREAD;
import static dev.defocus.lens.map.OutlineModel.NEAR_VARIANCE;
import static dev.defocus.lens.map.OutlineModel.ORIGIN;

import dev.defocus.lens.light.Samples;

/**
 * Works out how much of one pixel the near side of an outline covers. The map's own edge is kept
 * unless the pixel's colour proves it wrong, so a background with the subject's colours in it stays
 * background. An instance serves one thread.
 */
final class PixelMatte {
  // Colour may move an edge only where INSIDE lies between the first of these and 1 less it. It has
  // full say from the second on. They are about 3 samples and 1 sample from the map's edge.
  static final float BAND_END = 0.03f;
  private static final float BAND_MIDDLE = 0.2f;

  /** The distances, in samples, at which a strand is followed towards the subject. */
  private static final float[] STEPS_INWARDS = {0.4f, 0.8f, 1.4f};

  /** The {@link OutlineModel} at the pixel, without its strength. The caller fills it. */
  final float[] model = new float[OutlineModel.SIZE];

  private final PixelLight light;
  private final float sampleWidth;
  private final float sampleHeight;
  private final float[] colour = new float[PixelLight.COUNT];
  private final float[] shares = new float[PixelLight.COUNT];

  /** A sample of the map is so many pixels wide and high. */
  PixelMatte(PixelLight light, float sampleWidth, float sampleHeight) {
    this.light = light;
    this.sampleWidth = sampleWidth;
    this.sampleHeight = sampleHeight;
  }

  /** The near side's coverage, given the one that the map alone suggests. */
  float coverage(int x, int y, float expected) {
    float inside = model[INSIDE];
    if (inside <= BAND_END || inside >= 1 - BAND_END) {
      return expected;
    }
    float position = position(x, y);
    float distance = model[DISTANCE];
    float nearSpread = model[NEAR_SPREAD];
    float farSpread = model[FAR_SPREAD];
    float coverage = Samples.mix(expected, apparent(x, y, position), trust());
    // However much they overlap, some coverages cannot give this colour.
    float growth = nearSpread - farSpread;
    if (distance + growth > 0) {
      coverage = most(coverage, between(position - farSpread, 0, distance + growth));
    }
    if (distance - growth > 0) {
      coverage = least(coverage, between(position + farSpread, 0, distance - growth));
    }
    return coverage < expected
        ? most(coverage, least(expected, between(inside, 1 - BAND_MIDDLE, 1 - BAND_END)))
        : most(
            expected,
            attached(x, y, expected, least(coverage, between(inside, BAND_END, BAND_MIDDLE))));
  }

  /** Colour is believed as far as the two sides' colours leave a gap between them. */
  private float trust() {
    float distance = model[DISTANCE];
    return between(
        distance - model[NEAR_SPREAD] - model[FAR_SPREAD], -0.1f * distance, 0.5f * distance);
  }

  /**
   * Lowers a coverage to the least on the way to the subject. Hair is attached to it, and a speck
   * of background that has its colour is not.
   */
  private float attached(int x, int y, float expected, float coverage) {
    float across = model[INWARDS];
    float down = model[INWARDS + 1];
    float slope = (float) Math.sqrt(across * across + down * down);
    for (float step : STEPS_INWARDS) {
      if (coverage > expected && slope > 0 && model[INSIDE] + step * slope < 0.65f) {
        int u = x + Math.round(step * sampleWidth * across / slope);
        int v = y + Math.round(step * sampleHeight * down / slope);
        coverage = least(coverage, apparent(position(u, v)));
      }
    }
    return coverage;
  }

  /** The near side's share of each channel's light. The array is used again by the next call. */
  float[] nearShares(int x, int y, float coverage) {
    light.read(x, y, colour, 0);
    // The light that the two mean colours do not explain is shared out by their variances.
    float near = coverage * coverage * model[NEAR_VARIANCE];
    float ofRest = near / (near + (1 - coverage) * (1 - coverage) * model[FAR_VARIANCE]);
    // A lamp behind the outline is far brighter than the near side ever is, and is none of its
    // light.
    float mostOfRest = 3 * (float) Math.sqrt(near);
    for (int c = 0; c < shares.length; c++) {
      float rest = colour[c] - Samples.mix(model[FAR_COLOUR + c], model[NEAR_COLOUR + c], coverage);
      float part = coverage * model[NEAR_COLOUR + c] + least(ofRest * rest, mostOfRest);
      shares[c] = colour[c] > 0 ? between(part, 0, colour[c]) : coverage;
    }
    return shares;
  }

  /** A pixel's place on the model's axis, from the far side's mean. */
  private float position(int x, int y) {
    light.read(x, y, colour, 0);
    return model[AXIS] * colour[0]
        + model[AXIS + 1] * colour[1]
        + model[AXIS + 2] * colour[2]
        - model[ORIGIN];
  }

  /**
   * The coverage that a pixel's colour suggests. A faint tint is taken for the far side's own
   * texture, except right beside the near side, where it is what keeps the outline smooth.
   */
  private float apparent(int x, int y, float position) {
    float alone = apparent(position);
    float plain = between(position, 0, model[DISTANCE]);
    float across = Math.abs(model[INWARDS]);
    float down = Math.abs(model[INWARDS + 1]);
    if (plain <= alone) {
      return alone;
    }
    float beside =
        across > down
            ? position(x + (int) Math.signum(model[INWARDS]), y)
            : position(x, y + (int) Math.signum(model[INWARDS + 1]));
    return Samples.mix(alone, plain, apparent(beside));
  }

  /** The coverage that a colour suggests by itself. Each side's usual colours count as pure. */
  private float apparent(float position) {
    float distance = model[DISTANCE];
    return between(
        position,
        least(model[FAR_SPREAD], 0.45f * distance),
        most(distance - model[NEAR_SPREAD], 0.55f * distance));
  }

  /** The same as {@link Samples#ramp} for scalar code, where comparing is faster. NaN gives 0. */
  static float between(float value, float zero, float one) {
    float share = (value - zero) / (one - zero);
    return share > 0 ? least(share, 1) : 0;
  }

  private static float least(float a, float b) {
    return a < b ? a : b;
  }

  private static float most(float a, float b) {
    return a > b ? a : b;
  }
}
