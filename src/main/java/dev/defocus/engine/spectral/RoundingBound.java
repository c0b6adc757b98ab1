package dev.defocus.engine.spectral;

/** How much rounding a tile's samples can cause in its results, for one plane. */
interface RoundingBound {
  /** The most rounding, as a share of what causes it. The tests measure it. */
  double ROUNDING = 1e-6;

  /** Notes a row of the tile and its margins. */
  void see(float[] samples, int length);

  /** For so many of the tile's columns, once every row has been seen. */
  double at(int first, int count);

  /**
   * With only the columns transformed, it is in proportion to the strongest sample of a column, and
   * goes sideways only as far as the filter does.
   */
  final class OfColumns implements RoundingBound {
    private final Tile tile;
    private final float[] strongest;

    OfColumns(Tile tile) {
      this.tile = tile;
      this.strongest = new float[tile.span()];
    }

    @Override
    public void see(float[] samples, int length) {
      float[] most = strongest;
      for (int i = 0; i < length; i++) {
        most[i] = Math.max(most[i], Math.abs(samples[i]));
      }
    }

    @Override
    public double at(int first, int count) {
      float most = 0;
      // A column shares its rounding with its twin in the other half.
      for (int x = first % tile.half(); x < first % tile.half() + count + 2 * tile.reachX(); x++) {
        most = Math.max(most, Math.max(strongest[x], strongest[x + tile.half()]));
      }
      return ROUNDING * most;
    }
  }

  /**
   * With the rows transformed too, it reaches the whole block. But it is blurred as the samples
   * are, so it is in proportion to the strongest result, which for a glint is far less than the
   * glint.
   */
  final class OfBlock implements RoundingBound {
    private final Tile tile;
    private final double peak;
    private final OfColumns columns;
    private final float[] sums;
    private double bound = -1;

    /** For a kernel whose largest weight is {@code peak}. */
    OfBlock(Tile tile, double peak) {
      this.tile = tile;
      this.peak = peak;
      this.columns = new OfColumns(tile);
      this.sums = new float[tile.span()];
    }

    @Override
    public void see(float[] samples, int length) {
      columns.see(samples, length);
      float[] total = sums;
      for (int i = 0; i < length; i++) {
        total[i] += Math.abs(samples[i]);
      }
    }

    @Override
    public double at(int first, int count) {
      if (bound < 0) {
        bound = Math.min(columns.at(0, tile.half()), ROUNDING * peak * mostUnderTheKernel());
      }
      return bound;
    }

    /** The most light in as many neighbouring columns as the kernel has. */
    private double mostUnderTheKernel() {
      int width = 2 * tile.reachX() + 1;
      double most = 0;
      double sum = 0;
      for (int x = 0; x < sums.length; x++) {
        sum += (double) sums[x] - (x < width ? 0 : sums[x - width]);
        most = Math.max(most, sum);
      }
      return most;
    }
  }
}
