package dev.defocus.lens.layers;

import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.ExtendedReader;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.lens.blur.Exposure;
import dev.defocus.lens.light.Samples;
import org.jspecify.annotations.Nullable;

/**
 * Takes apart a pixel on the far side of an outline, which also caught light from the near side.
 * Its neighbours show each side's colour. Where those are alike or cluttered, the outline's shape
 * decides. For one thread.
 */
final class Unmixer {
  /** The least difference of levels that is an outline. */
  static final float STEP = 0.5f;

  private static final int REACH = 2;
  private static final int SIDE = 2 * REACH + 1;

  /** How much the outline's shape counts against the colours, in their variances. */
  private static final float PRIOR = 8;

  /** Something of the far side must remain to be seen through a blurred near one. */
  private static final float MOST_COVERED = 0.98f;

  private static final float LEAST_COVERED = 5e-4f;

  /** What a neighbour counts for if it lies on the outline too. */
  private static final float MIXED_WEIGHT = 0.005f;

  /** The share of a pixel's filter that lies over each neighbour, by its squared distance. */
  private static final float[] OVERLAP = {0.62f, 0.084f, 0.011f};

  /** One side's colour near the pixel. */
  private static final class Side {
    final float[] mean;
    double squares;
    double weight;

    Side(int channels) {
      mean = new float[channels];
    }

    void finish() {
      squares /= weight;
      for (int c = 0; c < mean.length; c++) {
        mean[c] /= (float) weight;
      }
    }

    double variance() {
      return Math.max(0, squares - power());
    }

    /** How far its part of the pixel may be from its mean. Brighter light varies more. */
    double doubt(double share) {
      return share * share * (variance() + 1e-4 + 0.01 * power());
    }

    private double power() {
      double sum = 0;
      for (float value : mean) {
        sum += (double) value * value;
      }
      return sum;
    }
  }

  /**
   * The near side's part of a pixel.
   *
   * @param coverage its share of the pixel's area
   * @param light its share of each channel's light
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Part(float level, float coverage, float[] light) {}

  private final RowReader light;
  private final LevelPlane levels;
  private final float[][] colours;

  Unmixer(Exposure exposure, LevelPlane levels) {
    Region whole = exposure.whole();
    this.light = new ExtendedReader(exposure.light(), whole.width(), whole.height(), Edge.CLAMP);
    this.levels = levels;
    this.colours = new float[exposure.channels()][SIDE * SIDE];
  }

  @Nullable Part nearPart(int x, int y) {
    float[][] around = levels.around(x, y, REACH + 1);
    float nearest = extreme(around, 0, 0, 1, 1);
    float farthest = extreme(around, 0, 0, 1, -1);
    float half = (nearest + farthest) / 2;
    // A slope rises twice as much over twice the distance.
    float wider = extreme(around, 0, 0, 2, 1) - extreme(around, 0, 0, 2, -1);
    if (around[REACH + 1][REACH + 1] > half
        || nearest - farthest <= Math.max(STEP, 0.75f * wider)) {
      return null;
    }
    var near = new Side(colours.length);
    var far = new Side(colours.length);
    float expected = 0;
    for (int dy = -REACH; dy <= REACH; dy++) {
      light.read(x - REACH, y + dy, SIDE, colours, (dy + REACH) * SIDE);
      for (int dx = -REACH; dx <= REACH; dx++) {
        int squared = dx * dx + dy * dy;
        boolean isNear = around[dy + REACH + 1][dx + REACH + 1] > half;
        boolean pure = (extreme(around, dx, dy, 1, isNear ? -1 : 1) > half) == isNear;
        expected += isNear && squared < OVERLAP.length ? OVERLAP[squared] : 0;
        if (squared > 0) {
          float weight = (pure ? 1 : MIXED_WEIGHT) / (squared * squared);
          add(isNear ? near : far, (dy + REACH) * SIDE + dx + REACH, weight);
        }
      }
    }
    return far.weight > 0 ? split(nearest, expected, near, far) : null;
  }

  private void add(Side side, int neighbour, float weight) {
    for (int c = 0; c < colours.length; c++) {
      float value = colours[c][neighbour];
      side.mean[c] += weight * value;
      side.squares += (double) weight * value * value;
    }
    side.weight += weight;
  }

  private @Nullable Part split(float level, double expected, Side near, Side far) {
    near.finish();
    far.finish();
    double clutter =
        near.variance() * expected * expected + far.variance() * (1 - expected) * (1 - expected);
    double prior = PRIOR * (clutter + 1e-5);
    double likeness = expected * prior;
    double contrast = prior;
    for (int c = 0; c < colours.length; c++) {
      double step = near.mean[c] - far.mean[c];
      likeness += (own(c) - far.mean[c]) * step;
      contrast += step * step;
    }
    float coverage = (float) Math.min(MOST_COVERED, likeness / contrast);
    if (coverage < LEAST_COVERED) {
      return null;
    }
    // What the two colours leave unexplained goes to the side that is less sure of its own.
    double blame = near.doubt(coverage) / (near.doubt(coverage) + far.doubt(1 - coverage));
    float[] shares = new float[colours.length];
    for (int c = 0; c < shares.length; c++) {
      float rest = own(c) - Samples.mix(far.mean[c], near.mean[c], coverage);
      double part = coverage * near.mean[c] + blame * rest;
      shares[c] = own(c) > 0 ? Samples.unit((float) (part / own(c))) : coverage;
    }
    return new Part(level, coverage, shares);
  }

  private float own(int channel) {
    return colours[channel][SIDE * SIDE / 2];
  }

  /** The greatest level around a neighbour for a sign of 1, and the least for -1. */
  private static float extreme(float[][] around, int dx, int dy, int reach, int sign) {
    float most = Float.NEGATIVE_INFINITY;
    for (int v = dy - reach; v <= dy + reach; v++) {
      for (int u = dx - reach; u <= dx + reach; u++) {
        float value = sign * around[v + REACH + 1][u + REACH + 1];
        most = value > most ? value : most;
      }
    }
    return sign * most;
  }
}
