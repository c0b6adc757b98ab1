package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tests whether a full-size map's depth edges lie on the picture's outlines. It compares the colour
 * inside a near object with the colours of two pixels beyond its edge, one close and one farther
 * out. With an exact map both differ from the object about equally. With a loose map the close one
 * often still shows the object.
 */
record EdgeCheck(Image image, Function<Region, Patch> map) {
  private static final int BANDS = 16;
  private static final int BAND_HEIGHT = 24;
  private static final int BAND_WIDTH = 8192;
  private static final float STEP = 0.05f;

  /** How many pixels beyond the uncertainty the far comparison pixel lies. */
  private static final int MARGIN = 4;

  /**
   * The least ratio of the close pixel's difference to the far pixel's for an exact map. Exact maps
   * of textured scenes score about 1, and loose ones 0.5 to 0.7.
   */
  private static final double LEAST_EXACT = 0.85;

  private static final int[][] DIRECTIONS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

  /** The largest area that is read from the map at once. */
  static Region largestBand(int uncertainty) {
    return new Region(0, 0, BAND_WIDTH, BAND_HEIGHT)
        .grow(uncertainty + MARGIN, uncertainty + MARGIN);
  }

  /** Whether the map is exact. {@code uncertainty} is how many pixels a loose map would miss by. */
  boolean isExact(int uncertainty, Workers workers) {
    var whole = new Region(0, 0, image.width(), image.height());
    List<Region> all = whole.grid(BAND_WIDTH, BAND_HEIGHT);
    int count = Math.min(BANDS, all.size());
    double[][] sums = new double[count][2];
    int outer = uncertainty + MARGIN;
    workers.forEach(
        count,
        i -> {
          Region band = all.get((2 * i + 1) * all.size() / (2 * count));
          measure(band, map.apply(band.grow(outer, outer).within(whole)), outer, sums[i]);
        });
    return Stream.of(sums).mapToDouble(sum -> sum[0] - LEAST_EXACT * sum[1]).sum() > 0;
  }

  private void measure(Region band, Patch depths, int outer, double[] sums) {
    for (int y = band.y(); y < band.bottom(); y++) {
      float[] row = depths.row(y);
      float[] nearest = depths.greatestAround(y, 1);
      for (int x = band.x(); x < band.right(); x++) {
        int i = x - depths.area().x();
        if (nearest[i] - row[i] > STEP) {
          for (int[] outwards : DIRECTIONS) {
            compare(depths, x, y, outwards[0], outwards[1], outer, sums);
          }
        }
      }
    }
  }

  /**
   * Adds the two colour differences for a pixel just beyond a depth edge. It does so only if the
   * edge crosses the direction (dx, dy) and the background continues for {@code outer} pixels.
   */
  private void compare(Patch depths, int x, int y, int dx, int dy, int outer, double[] sums) {
    float near = depths.at(x - dx, y - dy);
    float half = (near + depths.at(x, y)) / 2;
    boolean clear = near - depths.at(x, y) > STEP && depths.at(x - 2 * dx, y - 2 * dy) > half;
    for (int d = 0; d <= outer && clear; d++) {
      // The pixels to both sides must be background too, or the close pixel might touch the
      // outline.
      clear =
          depths.at(x + d * dx, y + d * dy) < half
              && (d == 0
                  || Math.max(
                          depths.at(x + d * dx + dy, y + d * dy + dx),
                          depths.at(x + d * dx - dy, y + d * dy - dx))
                      < half);
    }
    if (clear) {
      long inside = index(x - 2 * dx, y - 2 * dy);
      sums[0] += difference(inside, index(x + dx, y + dy));
      sums[1] += difference(inside, index(x + outer * dx, y + outer * dy));
    }
  }

  private long index(int x, int y) {
    return image
        .layout()
        .index(Math.clamp(x, 0, image.width() - 1), Math.clamp(y, 0, image.height() - 1));
  }

  private float difference(long a, long b) {
    float sum = 0;
    for (int c = 0; c < image.channels().count(); c++) {
      sum += Math.abs(Samples.unit(image.get(a + c)) - Samples.unit(image.get(b + c)));
    }
    return sum;
  }
}
