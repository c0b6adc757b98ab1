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
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Convolves tile by tile: transforms the columns, filters along the row of each frequency, and
 * transforms back. The transform wraps round, which spoils only the rows of the margins.
 */
public final class SpectralConvolution implements Convolution {
  private final SeparableTerms terms;
  private final Tolerance tolerance;
  private final Convolution exact;
  private final SpectralLoops loops;
  private final FloatPool pool;
  private final Tiling tiling;

  /** Trimming leaves about as many taps at every height, so the first block stands for all. */
  private final double meanTaps;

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
    this.exact = exact;
    this.loops = loops;
    this.pool = pool;
    this.tiling = new Tiling(terms.reachX(), terms.reachY());
    this.meanTaps =
        trims()
            ? filters(tiling.first(extent.width(), extent.height()).height()).meanLength()
            : reachX() + 1;
  }

  /** Whether the kernel's blocks for an image this wide can be held. */
  public static boolean suits(SeparableTerms terms, int width) {
    return new Tiling(terms.reachX(), terms.reachY()).isPossible(width);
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
    return 3 * exact.size()
        + 2 * filtersByHeight.values().stream().mapToInt(RowFilters::size).sum();
  }

  @Override
  public double work(int width, int height) {
    double work = 0;
    for (int rows = height; rows > 0; ) {
      Tile tile = tiling.first(width, rows);
      int bands = rows / tile.region().height();
      work += tile.work(meanTaps) * bands * Math.ceilDiv(width, tile.region().width());
      rows -= bands * tile.region().height();
    }
    return work;
  }

  @Override
  public long scratch(int width, int height, int threads) {
    return threads * tiling.first(width, height).floats()
        + (RoundingGuard.isNeeded(tolerance) ? exact.scratch(width, height, threads) : 0);
  }

  private boolean trims() {
    return tolerance.distant().anyImage() > 0;
  }

  private RowFilters filters(int height) {
    return filtersByHeight.computeIfAbsent(
        height,
        _ -> {
          RowFilters whole = RowFilters.exact(terms, height, loops);
          return trims() ? whole.trimmed(tolerance.distant(), terms.peak()) : whole;
        });
  }

  @Override
  public void run(
      int channels, RowReader reader, Region region, RowWriter writer, Workers workers) {
    List<Tile> tiles = tiling.tiles(region);
    workers.forEach(
        tiles.size(),
        i -> runTile(channels, reader, tiles.get(i), writer, Workers.serial(workers::checkpoint)));
  }

  private void runTile(
      int channels, RowReader reader, Tile tile, RowWriter writer, Workers serial) {
    RoundingGuard guard =
        RoundingGuard.isNeeded(tolerance)
            ? new RoundingGuard(tile, channels, tolerance.rounding())
            : null;
    List<RoundingGuard.Strip> strips;
    try (var block = new Block(tile, channels, filters(tile.height()), loops, pool)) {
      block.fill(guard == null ? reader : guard.watching(reader));
      for (int c = 0; c < channels; c++) {
        serial.checkpoint();
        block.convolve(c);
      }
      strips = guard == null ? List.of() : guard.strips(block);
      block.results(guard == null ? writer : soundOnly(strips, writer));
    }
    for (var strip : strips) {
      if (!strip.sound()) {
        exact.run(channels, reader, strip.region(), writer, serial);
      }
    }
  }

  private static RowWriter soundOnly(List<RoundingGuard.Strip> strips, RowWriter writer) {
    return (x, y, _, planes, at) -> {
      for (var strip : strips) {
        if (strip.sound()) {
          Region part = strip.region();
          writer.write(part.x(), y, part.width(), planes, at + part.x() - x);
        }
      }
    };
  }
}
