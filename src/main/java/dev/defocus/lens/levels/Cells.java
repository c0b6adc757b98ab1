package dev.defocus.lens.levels;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.CellSet;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.Region;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.MemoryLedger;
import java.util.BitSet;

/**
 * A coarse grid over the image that records which layers have pixels in each cell. A set of layers
 * is a long with one bit for each layer.
 */
public final class Cells {
  public static final int SIDE = CellSet.SIDE;

  private final Region image;
  private final Edge edge;
  private final int columns;
  private final int rows;
  private final long[] layers;

  private final int fringe;

  /**
   * Creates an empty grid. Every kernel's reach is widened by {@code fringe} pixels, because a
   * pixel's weight depends on its neighbours up to that distance.
   */
  Cells(Region image, Edge edge, int fringe) {
    this.fringe = fringe;
    this.image = image;
    this.edge = edge;
    this.columns = Math.ceilDiv(image.width(), SIDE);
    this.rows = Math.ceilDiv(image.height(), SIDE);
    MemoryLedger.keep(bytes(image.width(), image.height()));
    this.layers = new long[columns * rows];
  }

  /**
   * The bytes of heap for a grid, and for the four sets of its cells that each of 64 layers may
   * keep.
   */
  static long bytes(int width, int height) {
    return 5L * Long.BYTES * Math.ceilDiv(width, SIDE) * Math.ceilDiv(height, SIDE);
  }

  /**
   * Records the layers found in successive cells, starting at pixel (x, y). It takes no lock, so
   * only one thread may add to any one cell.
   */
  void add(int x, int y, long[] found) {
    for (int i = 0; i < found.length; i++) {
      layers[y / SIDE * columns + x / SIDE + i] |= found[i];
    }
  }

  /** Records layers in the cell of one pixel, under the same condition. */
  public void add(int x, int y, long found) {
    layers[y / SIDE * columns + x / SIDE] |= found;
  }

  /** The layers that may have pixels in a region, which can reach beyond the image. */
  public long in(Region region) {
    long found = 0;
    int[] across = cellsOf(region.x(), region.right(), image.width());
    for (int row : cellsOf(region.y(), region.bottom(), image.height())) {
      for (int column : across) {
        found |= layers[row * columns + column];
      }
    }
    return found;
  }

  /**
   * Shortens a run of pixels to the part in which the wanted layers may occur, counting mixed
   * pixels. The result may be empty.
   */
  public Region trim(int x, int y, int length, long wanted) {
    int above = Math.max(y - 1, 0) / SIDE * columns;
    int below = Math.min((y + 1) / SIDE, rows - 1) * columns;
    int first = Math.max(x - 1, 0) / SIDE;
    int last = Math.min((x + length) / SIDE, columns - 1);
    while (first <= last && ((layers[above + first] | layers[below + first]) & wanted) == 0) {
      first++;
    }
    while (first <= last && ((layers[above + last] | layers[below + last]) & wanted) == 0) {
      last--;
    }
    int from = Math.max(x, first * SIDE - 1);
    int to = Math.min(x + length, (last + 1) * SIDE + 1);
    return first > last ? new Region(x, y, 0, 1) : new Region(from, y, to - from, 1);
  }

  /** The layers within a kernel's reach of a region. */
  public long around(Region region, Plan plan) {
    return in(region.grow(plan.reachX() + fringe, plan.reachY() + fringe));
  }

  /** The cells that hold any of the layers. */
  public CellSet holding(long wanted) {
    var found = new BitSet();
    for (int cell = 0; cell < layers.length; cell++) {
      found.set(cell, (layers[cell] & wanted) != 0);
    }
    return new CellSet(image, found);
  }

  /** The cells to which a kernel carries light from any of the layers. */
  public CellSet reachedBy(long wanted, Plan plan) {
    BitSet[] widened = new BitSet[rows];
    for (int row = 0; row < rows; row++) {
      Checkpoint.pass();
      widened[row] = new BitSet();
      for (int column = 0; column < columns; column++) {
        if ((layers[row * columns + column] & wanted) != 0) {
          mark(widened[row], column, plan.reachX() + fringe, image.width());
        }
      }
    }
    var found = new BitSet();
    for (int row = 0; row < rows; row++) {
      Checkpoint.pass();
      var near = new BitSet();
      mark(near, row, plan.reachY() + fringe, image.height());
      var line = new BitSet();
      near.stream().forEach(other -> line.or(widened[other]));
      int first = row * columns;
      line.stream().forEach(column -> found.set(first + column));
    }
    return new CellSet(image, found);
  }

  /** Sets the cells of an axis that lie within {@code reach} pixels of one cell. */
  private void mark(BitSet cells, int cell, int reach, int length) {
    markPixels(cells, cell * SIDE - reach, (cell + 1) * SIDE + reach, length);
  }

  /**
   * Sets the cells of an axis that contain the pixels [from, to). Pixels beyond the border add
   * cells only if the edge wraps, because the other edge modes repeat pixels that are already
   * included.
   */
  private void markPixels(BitSet cells, int from, int to, int length) {
    markInside(cells, Math.max(from, 0), Math.min(to, length));
    if (edge == Edge.WRAP) {
      markInside(cells, Math.max(from + length, 0), length);
      markInside(cells, 0, Math.min(to - length, length));
    }
  }

  private static void markInside(BitSet cells, int from, int to) {
    if (from < to) {
      cells.set(from / SIDE, (to - 1) / SIDE + 1);
    }
  }

  private int[] cellsOf(int from, int to, int length) {
    var cells = new BitSet();
    markPixels(cells, from, to, length);
    return cells.stream().toArray();
  }
}
