package dev.defocus.engine.spectral;

import dev.defocus.engine.plane.Region;
import java.util.ArrayList;
import java.util.List;

/**
 * Cuts a region into tiles for a kernel of some reach. Rounding depends on the cuts, so they never
 * depend on the number of threads.
 *
 * @param bothWays whether the blocks' rows are transformed too
 */
record Tiling(int reachX, int reachY, boolean bothWays) {
  /** The most floats in one plane of a block. */
  private static final int MAX_BLOCK = 3 << 19;

  /** Narrower tiles would fit the cache better, but lose more in fetching short runs of pixels. */
  private static final int USUAL_WIDTH = 1024;

  /** Taller blocks fit the cache too badly, unless the kernel's margins call for them. */
  private static final int USUAL_HEIGHT = 256;

  /** A block is allowed this many times the height of its margins. */
  private static final int MOST_MARGINS = 8;

  /** A small region gets lower blocks, so that threads can share it. */
  private static final int FEWEST_TILES = 16;

  /** Whether the least block for this kernel is small enough to hold. */
  boolean isPossible(int width) {
    return tile(Math.min(width, 2 * reachX + Tile.COLUMNS), leastHeight()).floats() <= MAX_BLOCK;
  }

  List<Tile> tiles(Region region) {
    List<Tile> tiles = new ArrayList<>();
    for (int top = region.y(); top < region.bottom(); ) {
      Tile first = first(region.width(), region.bottom() - top);
      int rows = first.region().height();
      for (Region part :
          new Region(region.x(), top, region.width(), rows).grid(2 * first.half(), rows)) {
        tiles.add(new Tile(part, first.height(), reachX, reachY));
      }
      top += rows;
    }
    return tiles;
  }

  /** The tile with which a region of this size is best begun. */
  Tile first(int width, int rows) {
    Tile best = fitted(width, rows, leastHeight());
    for (int height = 2 * leastHeight(); height <= greatestHeight(width, rows); height *= 2) {
      Tile taller = fitted(width, rows, height);
      best = taller.floats() <= MAX_BLOCK && cost(taller, rows) < cost(best, rows) ? taller : best;
    }
    return best;
  }

  /** The most floats in one plane of any block of a region that is no larger than this. */
  long mostFloats(int width, int rows) {
    return Math.min(
        MAX_BLOCK, tile(Math.min(width, widest()), greatestHeight(width, rows)).floats());
  }

  private int greatestHeight(int width, int rows) {
    int shared = Math.clamp((long) width * rows / (USUAL_WIDTH * FEWEST_TILES), 32, USUAL_HEIGHT);
    int allowed = Integer.highestOneBit(Math.max(shared, MOST_MARGINS * 2 * reachY));
    return Math.max(
        leastHeight(), Math.min(allowed, 2 * Integer.highestOneBit(rows + 2 * reachY - 1)));
  }

  /** One of so many equal tiles across that it is small enough, if any is. */
  private Tile fitted(int width, int rows, int height) {
    int most = widest();
    while (most > 2 * reachX + Tile.COLUMNS
        && tile(Math.min(most, width), height).floats() > MAX_BLOCK) {
      most = most * 7 / 8;
    }
    return new Tile(
        new Region(
            0,
            0,
            Math.ceilDiv(width, Math.ceilDiv(width, most)),
            Math.min(rows, height - 2 * reachY)),
        height,
        reachX,
        reachY);
  }

  private int widest() {
    if (!bothWays) {
      return Math.max(USUAL_WIDTH, 8 * reachX);
    }
    // Each half and its margins fill a transform, which is padded to a power of two.
    int length = Math.max(USUAL_WIDTH / 2, Integer.highestOneBit(12 * reachX));
    return 2 * ((length - 2 * reachX) / Tile.COLUMNS * Tile.COLUMNS);
  }

  private Tile tile(int width, int height) {
    return new Tile(new Region(0, 0, width, height - 2 * reachY), height, reachX, reachY);
  }

  private int leastHeight() {
    return Math.max(bothWays ? 2 * RowTransform.BATCH : 4, 2 * Integer.highestOneBit(2 * reachY));
  }

  /** For each column of the region. */
  private double cost(Tile tile, int rows) {
    double blocks = (double) rows / tile.region().height();
    // The last rows can take a lower block of their own, which makes up part of the rounding.
    return (blocks + Math.min(Math.ceil(blocks), blocks + 0.5))
        / 2
        * (bothWays ? tile.workBothWays() : tile.work(Math.min(reachX + 1, 20)))
        / tile.region().width();
  }
}
