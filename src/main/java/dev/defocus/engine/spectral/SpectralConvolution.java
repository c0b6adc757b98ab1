package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.SpectralLoops;
import dev.defocus.engine.plane.Convolution;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.kernel.model.SeparableTerms;
import dev.defocus.work.Workers;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Convolves tile by tile: transforms the columns, filters along the row of each frequency, and
 * transforms back. The transform wraps round, which spoils only the rows of the margins.
 */
public final class SpectralConvolution implements Convolution {
  private final SeparableTerms terms;
  private final Tolerance tolerance;
  private final GuardedTiles tiles;

  /** Trimming leaves about as many taps at every height, so the first block stands for all. */
  private final double meanTaps;

  /** The floats in the filters of the first block, which is the tallest. */
  private final int filterFloats;

  private final Map<Integer, RowFilters> filtersByHeight = new ConcurrentHashMap<>();

  /** {@code exact} applies the same terms wherever the transform's rounding could show. */
  public SpectralConvolution(
      SeparableTerms terms,
      Tolerance tolerance,
      Convolution exact,
      Extent extent,
      SpectralLoops loops,
      FloatPool pool) {
    this.terms = terms;
    this.tolerance = tolerance;
    Tiling tiling = tiling(terms);
    double peak = terms.peak();
    this.tiles =
        new GuardedTiles(
            tiling,
            tolerance,
            tile -> new RoundingBound(tile, peak, RoundingBound.Reach.COLUMNS),
            exact,
            loops,
            pool);
    int height = tiling.first(extent.width(), extent.height()).height();
    this.meanTaps = trims() ? filters(height).meanLength() : reachX() + 1;
    this.filterFloats = trims() ? filters(height).size() : (height / 2 + 1) * (reachX() + 1);
  }

  private static Tiling tiling(SeparableTerms terms) {
    return new Tiling(terms.reachX(), terms.reachY(), false);
  }

  /** Whether the kernel's blocks for an image this wide can be held. */
  public static boolean suits(SeparableTerms terms, int width) {
    return tiling(terms).isPossible(width);
  }

  @Override
  public int reachX() {
    return terms.reachX();
  }

  @Override
  public int reachY() {
    return terms.reachY();
  }

  @Override
  public int size() {
    // The filters of lower blocks, which are made when first needed, together take as much again.
    return 3 * tiles.exact().size() + 2 * filterFloats;
  }

  @Override
  public double work(int width, int height) {
    return tiles.work(width, height, tile -> tile.work(meanTaps));
  }

  @Override
  public double reworkBesideBlack(int width, int height) {
    return tiles.reworkBesideBlack(width, height);
  }

  @Override
  public long scratch(int width, int height, int threads) {
    return tiles.scratch(width, height, threads);
  }

  private boolean trims() {
    return tolerance.distant().anyImage() > 0;
  }

  private RowFilters filters(int height) {
    return filtersByHeight.computeIfAbsent(
        height,
        _ -> {
          RowFilters whole = RowFilters.exact(terms, height, tiles.loops());
          return trims() ? whole.trimmed(tolerance.distant(), terms.peak()) : whole;
        });
  }

  @Override
  public void run(
      int channels, RowReader reader, Region region, RowWriter writer, Workers workers) {
    tiles.run(
        tile -> filters(tile.height()).filterFor(tile, tiles.loops()),
        channels,
        reader,
        region,
        writer,
        workers);
  }
}
