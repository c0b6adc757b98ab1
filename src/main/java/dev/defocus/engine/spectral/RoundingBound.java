package dev.defocus.engine.spectral;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How much rounding a tile's samples can cause in its results, for one plane. It is blurred as the
 * samples are, so it is in proportion to the strongest result, which for a glint is far less than
 * the glint.
 */
final class RoundingBound {
  /** The most rounding, as a share of what causes it. The tests measure it. */
  static final double ROUNDING = 1e-6;

  /** How far it travels. */
  enum Reach {
    /** Down a column, and sideways as far as the filter goes, if only columns are transformed. */
    COLUMNS,
    BLOCK
  }

  private static final int LEAST_BAND = 16;

  private final Tile tile;
  private final double peak;
  private final Reach reach;
  private final int bandHeight;
  private final float[] strongest;

  /** For each band of rows and each column, the sum of the samples' sizes. */
  private final float[][] sums;

  /** For each of the block's columns, the most that a result there can be. */
  private float @Nullable [] results;

  /** For a kernel whose largest weight is {@code peak}. */
  RoundingBound(Tile tile, double peak, Reach reach) {
    this.tile = tile;
    this.peak = peak;
    this.reach = reach;
    this.bandHeight = Math.max(LEAST_BAND, tile.reachY());
    this.strongest = new float[tile.span()];
    this.sums = new float[Math.max(1, tile.height() / bandHeight)][];
    Arrays.setAll(sums, _ -> new float[tile.span()]);
  }

  /** Notes a row of the tile and its margins. */
  void see(int y, float[] samples, int length) {
    float[] most = strongest;
    int row = y - tile.region().y() + tile.reachY();
    float[] total = sums[Math.min(sums.length - 1, row / bandHeight)];
    for (int i = 0; i < length; i++) {
      float size = Math.abs(samples[i]);
      total[i] += size;
      // This is the greater of the two, in far fewer vector instructions than Math.max takes.
      most[i] = 0.5f * (most[i] + size + Math.abs(most[i] - size));
    }
  }

  /** For so many of the tile's columns, once every row has been seen. */
  double at(int first, int count) {
    if (results == null) {
      results = strongestResults();
    }
    int from = reach == Reach.BLOCK ? 0 : first % tile.half();
    int to = from + (reach == Reach.BLOCK ? tile.half() : count);
    float sample = 0;
    float result = 0;
    // A column shares its rounding with its twin in the other half.
    for (int x = from; x < to + 2 * tile.reachX(); x++) {
      sample = Math.max(sample, Math.max(strongest[x], strongest[x + tile.half()]));
    }
    for (int x = from; x < to; x++) {
      result = Math.max(result, Math.max(results[x], results[x + tile.half()]));
    }
    return ROUNDING * Math.min(sample, result);
  }

  /** The kernel's rows lie within three bands, which wrap round as the transform does. */
  private float[] strongestResults() {
    float[] columns = new float[tile.span()];
    float[] three = new float[tile.span()];
    for (int band = 0; band < sums.length; band++) {
      Arrays.fill(three, 0);
      for (int next = 0; next < Math.min(3, sums.length); next++) {
        float[] more = sums[(band + next) % sums.length];
        for (int x = 0; x < three.length; x++) {
          three[x] += more[x];
        }
      }
      for (int x = 0; x < three.length; x++) {
        columns[x] = Math.max(columns[x], three[x]);
      }
    }
    // Added up afresh each time, since taking a glint away again would leave its rounding.
    float[] most = new float[2 * tile.half()];
    for (int tap = 0; tap <= 2 * tile.reachX(); tap++) {
      System.arraycopy(columns, tap, three, 0, most.length);
      for (int x = 0; x < most.length; x++) {
        most[x] += (float) peak * three[x];
      }
    }
    return most;
  }
}
