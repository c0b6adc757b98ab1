package dev.defocus.lens.layers;

import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.lens.levels.Cells;
import java.util.Arrays;
import java.util.List;

/**
 * The float planes in which one thread composites one tile. A row is copied to {@link #run} to be
 * worked on from index 0, because the JIT compiler vectorises only loops that use the same index
 * for every array.
 */
public final class Canvas implements AutoCloseable {
  private static final int LEAST_WIDTH = 384;
  private static final int LARGEST_SIDE = 1024;

  /** The most pixels that a tile of any image has. */
  public static final int MOST_PIXELS = LARGEST_SIDE * LARGEST_SIDE;

  final float[][] run;
  private final Region tile;
  private final FloatPool.Lease lease;

  /** Each row is cleared when it is first used, since a whole tile does not fit the cache. */
  private final boolean[] cleared;

  /** Creates a canvas that is filled with zeros. */
  Canvas(Region tile, int planes, FloatPool pool) {
    this.tile = tile;
    this.run = new float[planes][tile.width()];
    this.lease = pool.lease(planes, tile.width() * tile.height());
    this.cleared = new boolean[tile.height()];
  }

  /**
   * Covers an area of an image with tiles that start where cells do, and are large enough that a
   * kernel's margins add little work.
   */
  public static List<Region> tiles(Region area, int reach) {
    int left = area.x() - area.x() % Cells.SIDE;
    int top = area.y() - area.y() % Cells.SIDE;
    var cells = new Region(left, top, area.right() - left, area.bottom() - top);
    int width = side(cells.width(), Math.clamp(20L * reach, LEAST_WIDTH, LARGEST_SIDE));
    return cells.grid(width, side(cells.height(), LARGEST_SIDE));
  }

  /** The largest tile that {@link #tiles} can make of the image. */
  public static Region largest(Layout image) {
    return new Region(
        0, 0, Math.min(image.width(), LARGEST_SIDE), Math.min(image.height(), LARGEST_SIDE));
  }

  private static int side(int length, int most) {
    int cells = Math.ceilDiv(length, Cells.SIDE);
    return Math.ceilDiv(cells, Math.ceilDiv(cells, most / Cells.SIDE)) * Cells.SIDE;
  }

  /** The planes from a pixel on, to be worked on in place. */
  LayerLoops.Run at(int x, int y) {
    return new LayerLoops.Run(lease.planes(), index(x, y));
  }

  void load(int x, int y, int length) {
    for (int p = 0; p < run.length; p++) {
      System.arraycopy(lease.planes()[p], index(x, y), run[p], 0, length);
    }
  }

  void store(int x, int y, int length) {
    for (int p = 0; p < run.length; p++) {
      System.arraycopy(run[p], 0, lease.planes()[p], index(x, y), length);
    }
  }

  private int index(int x, int y) {
    int start = (y - tile.y()) * tile.width();
    if (!cleared[y - tile.y()]) {
      cleared[y - tile.y()] = true;
      for (float[] plane : lease.planes()) {
        Arrays.fill(plane, start, start + tile.width(), 0);
      }
    }
    return start + x - tile.x();
  }

  @Override
  public void close() {
    lease.close();
  }
}
