package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.CacheLines;
import dev.defocus.engine.plane.Costs;
import dev.defocus.engine.plane.Region;

/**
 * A part of a region, and the shape of the block in which it is transformed. The tile's left and
 * right halves, each with its margins, are the block's real and imaginary parts. The kernel is
 * real, so the two never mix, and one complex transform does the work of two real ones.
 *
 * @param height the block's: a power of two that holds the tile's rows and their margins
 */
record Tile(Region region, int height, int reachX, int reachY) {
  /** A half's width is a multiple of this. */
  static final int COLUMNS = 32;

  /** The width of the left half. */
  int half() {
    return Math.ceilDiv(region.width(), 2 * COLUMNS) * COLUMNS;
  }

  /** The width of a half and its margins, in whole vectors. */
  int columns() {
    return Math.ceilDiv(half() + 2 * reachX, CacheLines.FLOATS) * CacheLines.FLOATS;
  }

  /**
   * Each part of a row has an odd number of cache lines, so that a column spreads over the cache.
   */
  int stride() {
    return 2 * CacheLines.FLOATS * ((columns() / CacheLines.FLOATS) | 1);
  }

  /** The width of both halves together, with the margins round them. */
  int span() {
    return 2 * (half() + reachX);
  }

  /** The length at which a row is transformed, if it is. */
  int length() {
    return 2 * Integer.highestOneBit(columns() - 1);
  }

  /** The size of the array for one plane. */
  long floats() {
    return (long) height * stride() + CacheLines.FLOATS;
  }

  /** The time for one plane with so many taps in a row's filter, counted in multiply-adds. */
  double work(double taps) {
    double eachWay = Costs.TRANSFORM * Math.ceilDiv(Integer.numberOfTrailingZeros(height), 2);
    double margins = Costs.READ * 2 * reachY * region.width();
    return margins
        + height * (Costs.ROW + 2 * (eachWay * (columns() + half()) + Costs.TAP * taps * half()));
  }

  /** The same if the rows are transformed instead. */
  double workBothWays() {
    return work(0) + 2 * Costs.ROW_TRANSFORM * height * length();
  }
}
