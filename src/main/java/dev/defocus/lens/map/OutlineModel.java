package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.lens.light.Samples;

/**
 * Describes the edge of a map near one sample, and the picture's colours on its two sides. A model
 * is an array with the indices below, so that those of neighbouring samples can be interpolated.
 * Every entry is multiplied by {@link #STRENGTH}, which gives weak edges little say.
 */
record OutlineModel(Patch samples, Patch slopes, SampleColours colours) {
  /** How surely there is an edge between two level areas, from 0 to 1. */
  static final int STRENGTH = 0;

  // The map's values on the two sides, and its greatest step between neighbouring samples.
  static final int NEAR = 1;
  static final int FAR = 2;
  static final int STEEPEST = 3;

  /** The near side's share of the samples close by, which tells the distance from the edge. */
  static final int INSIDE = 4;

  /**
   * Three weights that turn a colour into one number, along the direction in which the sides differ
   * most for their spread. That is Fisher's linear discriminant.
   */
  static final int AXIS = 5;

  // The far side's mean on that axis, the distance to the near side's, and how far each side's
  // colours stray from their mean.
  static final int ORIGIN = 8;
  static final int DISTANCE = 9;
  static final int NEAR_SPREAD = 10;
  static final int FAR_SPREAD = 11;

  /** The growth of {@link #INSIDE} for each sample across, and then for each sample down. */
  static final int INWARDS = 12;

  // Each side's mean colour, and the variance of its colours.
  static final int NEAR_COLOUR = 14;
  static final int FAR_COLOUR = 17;
  static final int NEAR_VARIANCE = 20;
  static final int FAR_VARIANCE = 21;

  static final int SIZE = 22;

  /** The model of a sample that is near no edge. */
  static final float[] NONE = new float[SIZE];

  /** How many samples to each side give the colours. */
  static final int REACH = 6;

  /** How many samples to each side an edge is looked for. */
  static final int EDGE_REACH = 4;

  /** The least step between neighbouring samples that can be an edge. */
  static final float LEAST_STEP = 0.02f;

  /** A side's colours are taken to lie within so many standard deviations of their mean. */
  private static final double DEVIATIONS = 2.5;

  private static final double INSIDE_SIGMA = 1.5;
  private static final float[] COLOUR_WEIGHTS = gaussian(3.5);
  private static final float[] INSIDE_WEIGHTS = gaussian(INSIDE_SIGMA);

  /** The model at sample (i, j), given the greatest slope within {@link #EDGE_REACH} of it. */
  float[] at(int i, int j, float steepest) {
    if (steepest <= LEAST_STEP) {
      return NONE;
    }
    float middle = middle(around(i, j, EDGE_REACH));
    Region window = around(i, j, REACH);
    var near = new OutlineSide();
    var far = new OutlineSide();
    float[] model = new float[SIZE];
    float total = 0;
    float perSlope = 1 / (0.35f * steepest);
    for (int v = window.y(); v < window.bottom(); v++) {
      float[] values = samples.row(v);
      float[] steps = slopes.row(v);
      float[] seen = colours.row(v);
      for (int u = window.x(), n = u - samples.area().x(); u < window.right(); u++, n++) {
        boolean isNear = values[n] > middle;
        // Samples on the edge itself may show either side, so only level ones give colours.
        float level = (0.5f * steepest - steps[n]) * perSlope;
        if (level > 0) {
          float weight = COLOUR_WEIGHTS[u - i + REACH] * COLOUR_WEIGHTS[v - j + REACH];
          (isNear ? near : far)
              .add(values[n], seen, PixelLight.COUNT * n, level < 1 ? weight * level : weight);
        }
        float close = INSIDE_WEIGHTS[u - i + REACH] * INSIDE_WEIGHTS[v - j + REACH];
        total += close;
        if (isNear) {
          model[INSIDE] += close;
          model[INWARDS] += close * (u - i);
          model[INWARDS + 1] += close * (v - j);
        }
      }
    }
    // Without a level area on both sides, this is a slope or a thin line, and it is left alone.
    float strength = Samples.unit((float) (2 * Math.min(near.weight, far.weight)));
    if (strength == 0) {
      return NONE;
    }
    near.finish();
    far.finish();
    strength *=
        Samples.ramp(steepest, LEAST_STEP, 2 * LEAST_STEP)
            * Samples.ramp(steepest / (near.value - far.value), 0.1, 0.17);
    model[STRENGTH] = 1;
    model[STEEPEST] = steepest;
    model[INSIDE] /= total;
    model[INWARDS] /= (float) (total * INSIDE_SIGMA * INSIDE_SIGMA);
    model[INWARDS + 1] /= (float) (total * INSIDE_SIGMA * INSIDE_SIGMA);
    describe(near, model, NEAR, NEAR_COLOUR, NEAR_VARIANCE);
    describe(far, model, FAR, FAR_COLOUR, FAR_VARIANCE);
    discriminate(near, far, model);
    for (int n = 0; n < SIZE; n++) {
      model[n] *= strength;
    }
    return strength > 0 ? model : NONE;
  }

  private Region around(int i, int j, int reach) {
    return new Region(i, j, 1, 1).grow(reach, reach).within(samples.area());
  }

  /** The value half way between the least and the greatest in a window. */
  private float middle(Region window) {
    int left = window.x() - samples.area().x();
    float least = 1;
    float most = 0;
    for (int v = window.y(); v < window.bottom(); v++) {
      float[] values = samples.row(v);
      for (int n = left; n < left + window.width(); n++) {
        least = values[n] < least ? values[n] : least;
        most = values[n] > most ? values[n] : most;
      }
    }
    return (least + most) / 2;
  }

  private static void describe(
      OutlineSide side, float[] model, int value, int colour, int variance) {
    model[value] = (float) side.value;
    model[colour] = (float) side.r;
    model[colour + 1] = (float) side.g;
    model[colour + 2] = (float) side.b;
    // Noise and texture grow with brightness, even where a few samples happen to agree.
    model[variance] =
        (float) (side.variance() + 1e-3 * (side.r * side.r + side.g * side.g + side.b * side.b));
  }

  private static void discriminate(OutlineSide near, OutlineSide far, float[] model) {
    // A little of the whole variance in every direction keeps the axis off chance correlations.
    double ridge = 0.02 * (near.variance() + far.variance());
    double rr = near.rr + far.rr + ridge;
    double gg = near.gg + far.gg + ridge;
    double bb = near.bb + far.bb + ridge;
    double rg = near.rg + far.rg;
    double rb = near.rb + far.rb;
    double gb = near.gb + far.gb;
    double r = near.r - far.r;
    double g = near.g - far.g;
    double b = near.b - far.b;
    // The adjugate of the covariance stands in for its inverse, since the scale is set below.
    double x = (gg * bb - gb * gb) * r + (rb * gb - rg * bb) * g + (rg * gb - rb * gg) * b;
    double y = (rb * gb - rg * bb) * r + (rr * bb - rb * rb) * g + (rg * rb - rr * gb) * b;
    double z = (rg * gb - rb * gg) * r + (rg * rb - rr * gb) * g + (rr * gg - rg * rg) * b;
    double distance = x * r + y * g + z * b;
    double nearSpread = DEVIATIONS * near.deviationAlong(x, y, z);
    double farSpread = DEVIATIONS * far.deviationAlong(x, y, z);
    if (!(distance > 0)) {
      model[NEAR_SPREAD] = 0.5f;
      model[FAR_SPREAD] = 0.5f;
      return;
    }
    // The three lengths add up to 1, so that neighbouring models are on one scale.
    double scale = 1 / (distance + nearSpread + farSpread);
    model[AXIS] = (float) (scale * x);
    model[AXIS + 1] = (float) (scale * y);
    model[AXIS + 2] = (float) (scale * z);
    model[ORIGIN] = (float) (scale * (x * far.r + y * far.g + z * far.b));
    model[DISTANCE] = (float) (scale * distance);
    model[NEAR_SPREAD] = (float) (scale * nearSpread);
    model[FAR_SPREAD] = (float) (scale * farSpread);
  }

  private static float[] gaussian(double sigma) {
    float[] weights = new float[2 * REACH + 1];
    for (int d = -REACH; d <= REACH; d++) {
      weights[d + REACH] = (float) StrictMath.exp(-d * d / (2 * sigma * sigma));
    }
    return weights;
  }
}
