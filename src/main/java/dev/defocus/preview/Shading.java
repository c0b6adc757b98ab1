package dev.defocus.preview;

import dev.defocus.kernel.model.Grids;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The ways to turn a kernel's values into a grey picture. */
enum Shading {
  /** Black is minus the largest value, mid grey is zero, and white is the largest value. */
  SIGNED,
  /** Black is minus pi, and white is pi. */
  ANGLES,
  /** A light just strong enough to reach white, on black, through the sRGB curve. */
  PHOTOGRAPH;

  /** How many of the longer radius lie between a picture's centre and its border. */
  static final double RADII = 1.5;

  /** The level of each value. */
  int[][] levels(double[][] values) {
    double largest = Grids.peak(values);
    return Arrays.stream(values)
        .map(row -> Arrays.stream(row).mapToInt(value -> level(value, largest)).toArray())
        .toArray(int[][]::new);
  }

  private int level(double value, double largest) {
    double share = largest == 0 ? 0 : value / largest;
    double brightness =
        switch (this) {
          case SIGNED -> 0.5 + share / 2;
          case ANGLES -> 0.5 + value / (2 * Math.PI);
          case PHOTOGRAPH ->
              share <= 0.0031308 ? 12.92 * share : 1.055 * Math.pow(share, 1 / 2.4) - 0.055;
        };
    return Math.clamp(Math.round(255 * brightness), 0, 255);
  }

  /** A square picture with these levels in each row. */
  static BufferedImage picture(int size, IntFunction<int[]> rows) {
    var picture = new BufferedImage(size, size, BufferedImage.TYPE_BYTE_GRAY);
    for (int y = 0; y < size; y++) {
      picture.getRaster().setSamples(0, y, size, 1, 0, rows.apply(y));
    }
    return picture;
  }
}
