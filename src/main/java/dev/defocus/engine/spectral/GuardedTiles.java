package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.SpectralLoops;
import dev.defocus.engine.plane.Convolution;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Rework;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Takes tiles through their blocks.
 *
 * @param exact applies the same kernel wherever a transform's rounding could show
 */
record GuardedTiles(
    Tiling tiling,
    Tolerance tolerance,
    Function<Tile, RoundingBound> bounds,
    Convolution exact,
    SpectralLoops loops,
    FloatPool pool) {
  /** The time for one plane of a region, given that for each tile. */
  double work(int width, int height, ToDoubleFunction<Tile> each) {
    double work = 0;
    for (int rows = height; rows > 0; ) {
      Tile tile = tiling.first(width, rows);
      int bands = rows / tile.region().height();
      work += each.applyAsDouble(tile) * bands * Math.ceilDiv(width, tile.region().width());
      rows -= bands * tile.region().height();
    }
    return work;
  }

  double reworkBesideBlack(int width, int height) {
    return RoundingGuard.tripsBesideBlack(tolerance) ? exact.work(width, height) : 0;
  }

  long scratch(int width, int height, int threads) {
    return threads * tiling.mostFloats(width, height)
        + (RoundingGuard.isNeeded(tolerance, tolerance.strongest())
            ? exact.scratch(width, height, threads)
            : 0);
  }

  void run(
      Function<Tile, BlockFilter> filters,
      int channels,
      RowReader reader,
      Region region,
      RowWriter writer,
      Workers workers) {
    List<Tile> tiles = tiling.tiles(region);
    workers.forEach(
        tiles.size(),
        i ->
            runTile(
                filters,
                channels,
                reader,
                tiles.get(i),
                writer,
                Workers.serial(workers::checkpoint)));
  }

  private void runTile(
      Function<Tile, BlockFilter> filters,
      int channels,
      RowReader reader,
      Tile tile,
      RowWriter writer,
      Workers serial) {
    RoundingGuard guard =
        RoundingGuard.isNeeded(tolerance, reader.strongest())
            ? new RoundingGuard(tile, channels, bounds, tolerance.rounding())
            : null;
    Rework rework;
    try (var filter = filters.apply(tile);
        var block = new Block(tile, channels, new ColumnTransform(loops, tile.height()), pool)) {
      block.fill(guard == null ? reader : guard.watching(reader));
      for (int c = 0; c < channels; c++) {
        serial.checkpoint();
        filter.convolve(block.plane(c));
      }
      rework =
          guard == null ? new Rework(exact, List.of()) : Rework.of(guard.doubtful(block), exact);
      block.results(rework.elsewhere(writer));
    }
    rework.run(channels, reader, writer, serial);
  }
}
