package dev.defocus.lens.reading;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.util.Arrays;

/**
 * Fills a map's unknown pixels in place. A depth sensor's holes are mostly the shadows of nearer
 * objects, so they belong to the background. Each unknown pixel therefore looks along its row or
 * its column, whichever gap is shorter, and takes the farther of the two known pixels at the ends.
 */
final class Holes {
  private final Image image;

  /** The map's values, in which larger is nearer and NaN is unknown. */
  private final MapPlane nearness;

  private final float[] row;
  private final float[] one = new float[1];

  // For each column, these hold the rows of the nearest known pixels above and below the current
  // row. A row outside the image means that there is none.
  private final int[] above;
  private final int[] below;

  private Holes(Image image, MapPlane nearness) {
    this.image = image;
    this.nearness = nearness;
    this.row = new float[image.width()];
    this.above = new int[image.width()];
    this.below = new int[image.width()];
  }

  /**
   * Fills the image's holes. Each value of the plane must be computed from the image's pixel at the
   * same position, so that it shows the pixels that were filled.
   */
  static void fill(Image image, MapPlane nearness, Workers workers) {
    var holes = new Holes(image, nearness);
    // Two sweeps are enough, because the first puts a known pixel into every row and column.
    boolean filled = holes.sweep(workers);
    if (!filled && !holes.sweep(workers)) {
      throw new RequestException(
          ErrorCode.MAP_WITHOUT_VALUES,
          "The map has no known value: every sample is NaN, or a distance of 0. Export it again.");
    }
  }

  /** Fills holes from top to bottom, and returns whether it filled all of them. */
  private boolean sweep(Workers workers) {
    Arrays.fill(above, -1);
    Arrays.fill(below, -1);
    boolean filled = true;
    for (int y = 0; y < image.height(); y++) {
      workers.checkpoint();
      nearness.runs().read(0, y, row.length, row);
      int left = -1;
      int right = -1;
      for (int x = 0; x < row.length; x++) {
        if (!Float.isNaN(row[x])) {
          left = x;
          above[x] = y;
          continue;
        }
        while (right <= x || (right < row.length && Float.isNaN(row[right]))) {
          right++;
        }
        filled &= fill(x, y, left, right);
      }
    }
    return filled;
  }

  private boolean fill(int x, int y, int left, int right) {
    if (below[x] <= y) {
      do {
        below[x] = Math.max(below[x], y) + 1;
      } while (below[x] < image.height() && Float.isNaN(at(x, below[x])));
    }
    boolean inRow = left >= 0 || right < row.length;
    boolean inColumn = above[x] >= 0 || below[x] < image.height();
    if (inRow && (!inColumn || right - left <= below[x] - above[x])) {
      boolean leftIsFarther = right == row.length || (left >= 0 && row[left] <= row[right]);
      image.run(x, y, 1).copyFrom(image.run(leftIsFarther ? left : right, y, 1));
    } else if (inColumn) {
      boolean aboveIsFarther =
          below[x] == image.height() || (above[x] >= 0 && at(x, above[x]) <= at(x, below[x]));
      image.run(x, y, 1).copyFrom(image.run(x, aboveIsFarther ? above[x] : below[x], 1));
    }
    return inRow || inColumn;
  }

  private float at(int x, int y) {
    nearness.runs().read(x, y, 1, one);
    return one[0];
  }
}
