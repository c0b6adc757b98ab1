package dev.defocus.engine.plane;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Some of the square cells into which an area is divided from its top left corner, with one bit for
 * each cell in row-major order.
 */
public record CellSet(Region area, BitSet members) {
  /** The side of a cell, in pixels. */
  public static final int SIDE = Region.BLOCK;

  /** The time to convolve a rectangle of so many pixels, counted in multiply-adds. */
  @FunctionalInterface
  public interface Work {
    double of(int width, int height);
  }

  public static CellSet none(Region area) {
    return new CellSet(area, new BitSet());
  }

  /** Adds the cells that a region of the area touches. */
  public void add(Region region) {
    Region cells = inCells(region);
    for (int row = cells.y(); row < cells.bottom(); row++) {
      members.set(row * columns() + cells.x(), row * columns() + cells.right());
    }
  }

  public CellSet and(CellSet other) {
    var both = (BitSet) members.clone();
    both.and(other.members);
    return new CellSet(area, both);
  }

  /** Whether the cell of a pixel is a member. */
  public boolean has(int x, int y) {
    return members.get((y - area.y()) / SIDE * columns() + (x - area.x()) / SIDE);
  }

  /**
   * Disjoint rectangles that cover the set's cells within a tile, chosen to be cheap to convolve.
   * Each rectangle needs a margin for the kernel, so a few loose ones often cost less than many
   * tight ones.
   */
  public List<Region> cover(Region tile, Work work) {
    return coverCells(inCells(tile), work).stream().map(box -> inPixels(box).within(tile)).toList();
  }

  private List<Region> coverCells(Region cells, Work work) {
    int columns = columns();
    int left = cells.right();
    int right = 0;
    int top = cells.bottom();
    int bottom = 0;
    int count = 0;
    for (int y = cells.y(); y < cells.bottom(); y++) {
      for (int x = cells.x(); x < cells.right(); x++) {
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
    List<Region> parts = new ArrayList<>(coverCells(new Region(left, top, width, height), work));
    parts.addAll(
        coverCells(
            wide
                ? new Region(left + width, top, box.width() - width, height)
                : new Region(left, top + height, width, box.height() - height),
            work));
    return parts.stream().mapToDouble(part -> cost(part, work)).sum() < cost(box, work)
        ? parts
        : List.of(box);
  }

  private static double cost(Region cells, Work work) {
    return work.of(cells.width() * SIDE, cells.height() * SIDE);
  }

  private int columns() {
    return Math.ceilDiv(area.width(), SIDE);
  }

  private Region inCells(Region pixels) {
    int left = (pixels.x() - area.x()) / SIDE;
    int top = (pixels.y() - area.y()) / SIDE;
    return new Region(
        left,
        top,
        Math.ceilDiv(pixels.right() - area.x(), SIDE) - left,
        Math.ceilDiv(pixels.bottom() - area.y(), SIDE) - top);
  }

  private Region inPixels(Region cells) {
    return new Region(
        area.x() + cells.x() * SIDE,
        area.y() + cells.y() * SIDE,
        cells.width() * SIDE,
        cells.height() * SIDE);
  }
}
