package dev.defocus.lens.layers;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Region;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** A subset of an image's {@link Cells}, with one bit for each cell in row-major order. */
record CellSet(int columns, BitSet members) {
  /** The cells of an image that any of the regions touches. */
  static CellSet under(List<Region> regions, Region image) {
    int columns = Math.ceilDiv(image.width(), Cells.SIDE);
    var members = new BitSet();
    for (Region region : regions) {
      for (int row = region.y() / Cells.SIDE; row * Cells.SIDE < region.bottom(); row++) {
        members.set(
            row * columns + region.x() / Cells.SIDE,
            row * columns + Math.ceilDiv(region.right(), Cells.SIDE));
      }
    }
    return new CellSet(columns, members);
  }

  CellSet and(CellSet other) {
    var both = (BitSet) members.clone();
    both.and(other.members);
    return new CellSet(columns, both);
  }

  /**
   * Disjoint rectangles that cover the set's cells within a tile, chosen to be cheap to convolve.
   * Each rectangle needs a margin for the kernel, so a few loose ones often cost less than many
   * tight ones.
   */
  List<Region> cover(Region tile, Plan plan) {
    var inCells =
        new Region(
            tile.x() / Cells.SIDE,
            tile.y() / Cells.SIDE,
            Math.ceilDiv(tile.width(), Cells.SIDE),
            Math.ceilDiv(tile.height(), Cells.SIDE));
    return coverCells(inCells, plan).stream().map(box -> inPixels(box).within(tile)).toList();
  }

  private List<Region> coverCells(Region area, Plan plan) {
    int left = area.right();
    int right = 0;
    int top = area.bottom();
    int bottom = 0;
    int count = 0;
    for (int y = area.y(); y < area.bottom(); y++) {
      for (int x = area.x(); x < area.right(); x++) {
        if (members.get(y * columns + x)) {
          left = Math.min(left, x);
          right = Math.max(right, x + 1);
          top = Math.min(top, y);
          bottom = y + 1;
          count++;
        }
      }
    }
    if (count == 0) {
      return List.of();
    }
    var box = new Region(left, top, right - left, bottom - top);
    if (count == box.width() * box.height()) {
      return List.of(box);
    }
    boolean wide = box.width() >= box.height();
    int width = wide ? box.width() / 2 : box.width();
    int height = wide ? box.height() : box.height() / 2;
    List<Region> parts = new ArrayList<>(coverCells(new Region(left, top, width, height), plan));
    parts.addAll(
        coverCells(
            wide
                ? new Region(left + width, top, box.width() - width, height)
                : new Region(left, top + height, width, box.height() - height),
            plan));
    return parts.stream().mapToDouble(part -> cost(part, plan)).sum() < cost(box, plan)
        ? parts
        : List.of(box);
  }

  private static double cost(Region cells, Plan plan) {
    Region box = inPixels(cells);
    return plan.work(box.width(), box.height());
  }

  private static Region inPixels(Region cells) {
    return new Region(
        cells.x() * Cells.SIDE,
        cells.y() * Cells.SIDE,
        cells.width() * Cells.SIDE,
        cells.height() * Cells.SIDE);
  }

  /** Whether the cell of a pixel is a member. */
  boolean has(int x, int y) {
    return members.get(y / Cells.SIDE * columns + x / Cells.SIDE);
  }
}
