package dev.defocus.engine.plane;

import java.util.ArrayList;
import java.util.List;

/** A rectangle of pixels. */
public record Region(int x, int y, int width, int height) {
  /** Parts are as wide as a multiple of this where they can be, which suits any vector. */
  public static final int BLOCK = 32;

  public int right() {
    return x + width;
  }

  public int bottom() {
    return y + height;
  }

  /** This region with a margin all round. */
  public Region grow(int across, int down) {
    return new Region(x - across, y - down, width + 2 * across, height + 2 * down);
  }

  public boolean isEmpty() {
    return width <= 0 || height <= 0;
  }

  /** The part of this region that lies in another. It is empty if they do not overlap. */
  public Region within(Region other) {
    int left = Math.max(x, other.x);
    int top = Math.max(y, other.y);
    return new Region(
        left,
        top,
        Math.min(right(), other.right()) - left,
        Math.min(bottom(), other.bottom()) - top);
  }

  /** Nearly equal parts of at most the given size, row by row. */
  public List<Region> split(int maxWidth, int maxHeight) {
    return grid(
        evenPart(width, maxWidth, Math.min(maxWidth, BLOCK)), evenPart(height, maxHeight, 1));
  }

  /** Parts of one size, row by row. Those at the right and the bottom may be cut short. */
  public List<Region> grid(int partWidth, int partHeight) {
    List<Region> parts = new ArrayList<>();
    for (int top = y; top < bottom(); top += partHeight) {
      for (int left = x; left < right(); left += partWidth) {
        parts.add(
            new Region(
                left,
                top,
                Math.min(partWidth, right() - left),
                Math.min(partHeight, bottom() - top)));
      }
    }
    return parts;
  }

  private static int evenPart(int length, int most, int multiple) {
    int part = Math.ceilDiv(length, Math.ceilDiv(length, most));
    return Math.min(most, Math.ceilDiv(part, multiple) * multiple);
  }
}
