package dev.defocus.engine.direct;

import dev.defocus.engine.plane.Convolution;
import dev.defocus.engine.plane.Costs;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.work.Workers;
import java.util.List;

/** The convolution with a single tap, which only passes rows on. */
public record Unchanged(FloatPool pool) implements Convolution {
  private static final int TILE_WIDTH = 1024;
  private static final int TILE_HEIGHT = 64;

  @Override
  public int reachX() {
    return 0;
  }

  @Override
  public int reachY() {
    return 0;
  }

  @Override
  public int size() {
    return 0;
  }

  @Override
  public double work(int width, int height) {
    return Costs.ROW * height;
  }

  @Override
  public long scratch(int width, int height, int threads) {
    return (long) threads * TILE_WIDTH;
  }

  @Override
  public void run(
      int channels, RowReader reader, Region region, RowWriter writer, Workers workers) {
    List<Region> tiles = region.split(TILE_WIDTH, TILE_HEIGHT);
    workers.forEach(
        tiles.size(),
        i -> {
          Region tile = tiles.get(i);
          try (var row = pool.lease(channels, tile.width())) {
            for (int y = tile.y(); y < tile.bottom(); y++) {
              reader.read(tile.x(), y, tile.width(), row.planes(), 0);
              writer.write(tile.x(), y, tile.width(), row.planes(), 0);
            }
          }
        });
  }
}
