package dev.defocus.lens.levels;

import dev.defocus.engine.plane.Region;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.Arrays;

/**
 * Splits a pixel on the far side of an outline, which also holds light from the near side. The
 * neighbouring pixels give each side's colour. Where those colours are alike or vary a lot, the
 * outline's shape decides instead. An instance serves one thread.
 */
public final class OutlineUnmixer {
  /** The least difference of levels that is an outline. */
  public static final float STEP = 0.5f;

  private static final int REACH = Neighbourhood.MARGIN - 1;
  private static final int SIDE = 2 * REACH + 1;

  /**
   * The weight of the estimate from the outline's shape, as a multiple of the colours' variance.
   */
  private static final float PRIOR = 8;

  /**
   * The largest coverage of the near side. Some of the far side must remain, to show through when
   * the near side is blurred.
   */
  private static final float MOST_COVERED = 0.98f;

  private static final float LEAST_COVERED = 5e-4f;

  /**
   * The weight of a neighbour that lies on the outline too, and whose colour is therefore mixed.
   */
  private static final float MIXED_WEIGHT = 0.005f;

  /** The share of a pixel's filter that lies over each neighbour, by its squared distance. */
  private static final float[] OVERLAP = {0.62f, 0.084f, 0.011f};

  /** The mean and the variance of one side's colour near the pixel. */
  private static final class Side {
    final float[] mean;
    double squares;
    double weight;

    Side(int channels) {
      mean = new float[channels];
    }

    void clear() {
      Arrays.fill(mean, 0);
      squares = 0;
      weight = 0;
    }

    void add(float[][] light, int at, float share) {
      double power = 0;
      for (int c = 0; c < mean.length; c++) {
        float value = light[c][at];
        mean[c] += share * value;
        power += (double) value * value;
      }
      squares += share * power;
      weight += share;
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

    /** The variance of this side's part of the pixel. It grows with brightness, as noise does. */
    double uncertainty(double share) {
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

  private final Neighbourhood around;
  private final MixedPixels found;
  private final float[] own;
  private final Side near;
  private final Side far;

  /**
   * For each row of the neighbourhood, with a border of one pixel, a bit for each pixel that is on
   * the near side.
   */
  private final int[] nearBits = new int[SIDE + 2];

  private OutlineUnmixer(Neighbourhood around, MixedPixels found, int channels) {
    this.found = found;
    this.around = around;
    this.own = new float[channels];
    this.near = new Side(channels);
    this.far = new Side(channels);
  }

  /** Splits the pixels along all outlines of a map that is right to the pixel. */
  public static void findAll(
      RenderContext context, LevelPlane levels, MixedPixels found, Workers workers) {
    Neighbourhood.forEachBlockWithEdges(
        context,
        levels,
        workers,
        around -> new OutlineUnmixer(around, found, context.channels())::findIn);
  }

  private void findIn(Region block) {
    for (int y = block.y(); y < block.bottom() && !found.isFullAt(y); y++) {
      int row = y;
      around.forColumnsBehind(y, STEP / 2, x -> examine(x, row));
    }
  }

  private void examine(int x, int y) {
    int i = around.index(x);
    float nearest = extreme(i, y, 1, 1);
    float farthest = extreme(i, y, 1, -1);
    float half = (nearest + farthest) / 2;
    // A slope rises twice as much over twice the distance, and an outline does not.
    if (around.levels(y)[i] > half
        || nearest - farthest <= STEP
        || nearest - farthest <= 0.75f * (extreme(i, y, 2, 1) - extreme(i, y, 2, -1))) {
      return;
    }
    for (int j = 0; j < nearBits.length; j++) {
      float[] row = around.levels(y + j - REACH - 1);
      nearBits[j] = 0;
      for (int k = 0; k < nearBits.length; k++) {
        nearBits[j] |= row[i + k - REACH - 1] > half ? 1 << k : 0;
      }
    }
    float expected = gatherSides(i, y);
    if (far.weight > 0) {
      split(x, y, nearest, expected);
    }
  }

  /**
   * Collects both sides' colours, and returns the coverage that the outline's shape alone suggests.
   */
  private float gatherSides(int i, int y) {
    near.clear();
    far.clear();
    float expected = 0;
    for (int j = 0; j < SIDE; j++) {
      float[][] light = around.light(y + j - REACH);
      int all = nearBits[j] & nearBits[j + 1] & nearBits[j + 2];
      int any = nearBits[j] | nearBits[j + 1] | nearBits[j + 2];
      for (int k = 0; k < SIDE; k++) {
        int squared = (j - REACH) * (j - REACH) + (k - REACH) * (k - REACH);
        boolean isNear = (nearBits[j + 1] >> (k + 1) & 1) != 0;
        boolean pure = (all >> k & 7) == 7 || (any >> k & 7) == 0;
        expected += isNear && squared < OVERLAP.length ? OVERLAP[squared] : 0;
        if (squared > 0) {
          (isNear ? near : far)
              .add(light, i + k - REACH, (pure ? 1 : MIXED_WEIGHT) / (squared * squared));
        }
      }
    }
    for (int c = 0; c < own.length; c++) {
      own[c] = around.light(y)[c][i];
    }
    return expected;
  }

  private void split(int x, int y, float level, double expected) {
    near.finish();
    far.finish();
    double clutter =
        near.variance() * expected * expected + far.variance() * (1 - expected) * (1 - expected);
    double prior = PRIOR * (clutter + 1e-5);
    double likeness = expected * prior;
    double contrast = prior;
    for (int c = 0; c < own.length; c++) {
      double step = near.mean[c] - far.mean[c];
      likeness += (own[c] - far.mean[c]) * step;
      contrast += step * step;
    }
    float coverage = (float) Math.min(MOST_COVERED, likeness / contrast);
    if (coverage < LEAST_COVERED) {
      return;
    }
    // The light that the two mean colours do not explain is shared out in proportion to their
    // uncertainty.
    double nearShare =
        near.uncertainty(coverage) / (near.uncertainty(coverage) + far.uncertainty(1 - coverage));
    // Beside a lamp, light above white is the lamp's, and would be a spark on the near side.
    double most = Samples.most(far.mean, own.length) > 1 ? coverage : Double.POSITIVE_INFINITY;
    float[] shares = new float[own.length];
    for (int c = 0; c < shares.length; c++) {
      float rest = own[c] - Samples.mix(far.mean[c], near.mean[c], coverage);
      double part = Math.min(most, coverage * near.mean[c] + nearShare * rest);
      shares[c] = own[c] > 0 ? Samples.unit((float) (part / own[c])) : coverage;
    }
    found.add(x, y, level, coverage, shares);
  }

  /** The greatest level around a pixel for a sign of 1, and the least for -1. */
  private float extreme(int i, int y, int reach, int sign) {
    float most = Float.NEGATIVE_INFINITY;
    for (int v = y - reach; v <= y + reach; v++) {
      float[] row = around.levels(v);
      for (int u = i - reach; u <= i + reach; u++) {
        most = sign * row[u] > most ? sign * row[u] : most;
      }
    }
    return sign * most;
  }
}
