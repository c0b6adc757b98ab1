package dev.defocus.lens.map;

import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.reading.MapPlane;
import dev.defocus.lens.reading.NormalisedMap;
import java.util.Arrays;
import java.util.Optional;

/**
 * Chooses a point to focus on, within the subject that stands out most near the picture's middle.
 */
public final class AutoFocus {
  /** A map is judged by a grid of so many samples a side. The number is odd, to hold the centre. */
  private static final int SIDE = 49;

  /** The distance from the centre, as a share of the picture, at which a subject counts for 61%. */
  private static final double MIDDLE = 0.22;

  /** What stands out by less than this share of the map's range is no subject. */
  private static final double LEAST_RELIEF = 0.04;

  private AutoFocus() {}

  /**
   * A point on what is nearest in comparison with the rest of its row. The ground is near too, but
   * equally so from left to right. It is the centre if nothing stands out.
   */
  public static Focus.AtPoint ofDepth(NormalisedMap depth) {
    float[][] grid = sample(depth.plane());
    for (float[] row : grid) {
      float[] sorted = row.clone();
      Arrays.sort(sorted);
      for (int i = 0; i < SIDE; i++) {
        row[i] -= sorted[SIDE / 8];
      }
    }
    return best(grid, LEAST_RELIEF * (depth.most() - depth.least())).orElse(Focus.AtPoint.CENTRE);
  }

  /** A point well inside a mask's subject, if it has one. */
  public static Optional<Focus.AtPoint> ofMask(NormalisedMap mask) {
    return best(sample(mask.plane()), 0.5);
  }

  private static float[][] sample(MapPlane map) {
    float[][] grid = new float[SIDE][SIDE];
    float[] value = new float[1];
    for (int j = 0; j < SIDE; j++) {
      for (int i = 0; i < SIDE; i++) {
        map.runs()
            .read((int) (fraction(i) * map.width()), (int) (fraction(j) * map.height()), 1, value);
        grid[j][i] = value[0];
      }
    }
    return grid;
  }

  private static double fraction(int sample) {
    return (sample + 0.5) / SIDE;
  }

  /** The sample with the best score among those above {@code least}. */
  private static Optional<Focus.AtPoint> best(float[][] relief, double least) {
    Optional<Focus.AtPoint> best = Optional.empty();
    double bestScore = 0;
    for (int j = 0; j < SIDE; j++) {
      for (int i = 0; i < SIDE; i++) {
        double x = fraction(i);
        double y = fraction(j);
        double squared = (x - 0.5) * (x - 0.5) + (y - 0.5) * (y - 0.5);
        double score = solidRelief(relief, i, j) * StrictMath.exp(-squared / (2 * MIDDLE * MIDDLE));
        if (relief[j][i] > least && score > bestScore) {
          bestScore = score;
          best = Optional.of(Focus.AtPoint.rounded(x, y));
        }
      }
    }
    return best;
  }

  /**
   * How far a sample stands out together with its neighbours. That keeps the point off outlines,
   * and off a wire in front of the subject. A thin thing counts a little, in case there is nothing
   * else.
   */
  private static double solidRelief(float[][] relief, int i, int j) {
    float close = leastAround(relief, i, j, 1);
    return Math.max(
        0.05 * relief[j][i], close + leastAround(relief, i, j, 2) - (relief[j][i] - close));
  }

  private static float leastAround(float[][] grid, int i, int j, int reach) {
    float least = grid[j][i];
    for (int v = Math.max(0, j - reach); v <= Math.min(SIDE - 1, j + reach); v++) {
      for (int u = Math.max(0, i - reach); u <= Math.min(SIDE - 1, i + reach); u++) {
        least = Math.min(least, grid[v][u]);
      }
    }
    return Math.max(0, least);
  }
}
