package dev.defocus.lens.layers;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.Region;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A coarse grid that knows which layers have pixels in each cell, as the bits of a long. */
final class Cells {
  static final int SIDE = 32;

  private final Region image;
  private final Edge edge;
  private final int columns;
  private final int rows;
  private final long[] layers;

  private final int rim;

  /** Reaches are widened by {@code rim}, since a pixel's weight depends on those that near. */
  Cells(Region image, Edge edge, int rim) {
    this.rim = rim;
    this.image = image;
    this.edge = edge;
    this.columns = Math.ceilDiv(image.width(), SIDE);
    this.rows = Math.ceilDiv(image.height(), SIDE);
    this.layers = new long[columns * rows];
  }

  /** Notes layers in successive cells from pixel (x, y) on. A cell is filled by one thread. */
  void add(int x, int y, long[] found) {
    for (int i = 0; i < found.length; i++) {
      layers[y / SIDE * columns + x / SIDE + i] |= found[i];
    }
  }

  /** The layers that may have pixels in a region, which can reach beyond the image. */
  long in(Region region) {
    long found = 0;
    int[] across = span(region.x(), region.right(), image.width()).toArray();
    for (int row : span(region.y(), region.bottom(), image.height()).toArray()) {
      for (int column : across) {
        found |= layers[row * columns + column];
      }
    }
    return found;
  }

  /**
   * The part of a run in the image outside which it has none of the layers, not even in a mixed
   * pixel. It may be empty.
   */
  Region trim(int x, int y, int length, long wanted) {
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
  long around(Region region, Plan plan) {
    return in(region.grow(plan.reachX() + rim, plan.reachY() + rim));
  }

  /** The cells that hold any of the layers. */
  CellSet holding(long wanted) {
    var found = new BitSet();
    for (int cell = 0; cell < layers.length; cell++) {
      found.set(cell, (layers[cell] & wanted) != 0);
    }
    return new CellSet(columns, found);
  }

  /** The cells to which a kernel carries light from any of the layers. */
  CellSet reachedBy(long wanted, Plan plan) {
    int[][] across = neighbours(columns, plan.reachX() + rim, image.width());
    int[][] down = neighbours(rows, plan.reachY() + rim, image.height());
    BitSet[] widened = new BitSet[rows];
    for (int row = 0; row < rows; row++) {
      widened[row] = new BitSet();
      for (int column = 0; column < columns; column++) {
        if ((layers[row * columns + column] & wanted) != 0) {
          IntStream.of(across[column]).forEach(widened[row]::set);
        }
      }
    }
    var found = new BitSet();
    for (int row = 0; row < rows; row++) {
      var line = new BitSet();
      IntStream.of(down[row]).forEach(other -> line.or(widened[other]));
      int first = row * columns;
      line.stream().forEach(column -> found.set(first + column));
    }
    return new CellSet(columns, found);
  }

  private int[][] neighbours(int cells, int reach, int length) {
    return IntStream.range(0, cells)
        .mapToObj(cell -> span(cell * SIDE - reach, (cell + 1) * SIDE + reach, length).toArray())
        .toArray(int[][]::new);
  }

  /** The cells of an axis that the pixels [from, to) fall in. A mirror shows none besides. */
  private IntStream span(int from, int to, int length) {
    IntStream inside = cellsOf(Math.max(from, 0), Math.min(to, length));
    if (edge != Edge.WRAP) {
      return inside;
    }
    return Stream.of(
            inside,
            cellsOf(Math.max(from + length, 0), length),
            cellsOf(0, Math.min(to - length, length)))
        .flatMapToInt(cells -> cells);
  }

  private static IntStream cellsOf(int from, int to) {
    return from < to ? IntStream.rangeClosed(from / SIDE, (to - 1) / SIDE) : IntStream.empty();
  }
}
