package dev.defocus.lens.highlights;

import dev.defocus.engine.plane.Region;
import java.util.BitSet;

/**
 * The shape of a clipped area, as each pixel's distance from its edge. The light's source lies
 * where that distance is greatest: at the centre of a bulb, and along the middle of a tube.
 */
final class Core {
  // The chamfer distances to a pixel's neighbours, in thirds of a pixel.
  private static final int STRAIGHT = 3;
  private static final int DIAGONAL = 4;

  private final Region box;
  private final char[] depths;
  private int deepest;

  Core(Clipping clipping, Region box) {
    this.box = box;
    this.depths = new char[box.width() * box.height()];
    for (int j = 0; j < box.height(); j++) {
      BitSet row = clipping.row(box.y() + j);
      for (int i = 0; i < box.width(); i++) {
        if (row.get(box.x() + i)) {
          depths[j * box.width() + i] = (char) fromNeighbours(i, j, -1);
        }
      }
    }
    deepest = depths.length - 1;
    for (int at = depths.length - 1; at >= 0; at--) {
      if (depths[at] > 0) {
        depths[at] =
            (char) Math.min(depths[at], fromNeighbours(at % box.width(), at / box.width(), 1));
        deepest = depths[at] > depths[deepest] ? at : deepest;
      }
    }
  }

  /**
   * The least distance through the four neighbours that lie before a pixel (-1) or after it (1).
   */
  private int fromNeighbours(int i, int j, int side) {
    return Math.min(
        STRAIGHT + Math.min(depth(i + side, j), depth(i, j + side)),
        DIAGONAL + Math.min(depth(i - 1, j + side), depth(i + 1, j + side)));
  }

  private int depth(int i, int j) {
    return i < 0 || j < 0 || i >= box.width() || j >= box.height()
        ? 0
        : depths[j * box.width() + i];
  }

  Region box() {
    return box;
  }

  int centreX() {
    return box.x() + deepest % box.width();
  }

  int centreY() {
    return box.y() + deepest / box.width();
  }

  /** The radius, in pixels, of the largest circle that fits inside. */
  double radius() {
    return (double) depths[deepest] / STRAIGHT;
  }

  boolean contains(int x, int y) {
    return depth(x - box.x(), y - box.y()) > 0;
  }

  /**
   * A pixel's part of the source's light, which is 1 at the centre. It falls steeply, because a
   * source that is much smaller than its clipped area is what gives a disc its crisp edge.
   */
  float weight(int x, int y) {
    float share = (float) depth(x - box.x(), y - box.y()) / depths[deepest];
    return share * share * share * share;
  }

  double totalWeight() {
    double sum = 0;
    for (int y = box.y(); y < box.bottom(); y++) {
      for (int x = box.x(); x < box.right(); x++) {
        sum += weight(x, y);
      }
    }
    return sum;
  }
}
