package dev.defocus.preview;

import dev.defocus.kernel.Kernel;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** A square picture of a function of the distance from the kernel's centre. */
record RadialPicture(Kernel kernel, int size, double aspect) {
  /** How many of the longer radius lie between the centre and the border. */
  static final double RADII = 1.5;

  /** Black is minus the largest value, mid grey is zero, and white is the largest value. */
  BufferedImage signed(DoubleUnaryOperator function) {
    double[][] quarter = sample(function);
    double largest =
        Arrays.stream(quarter).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
    return paint(quarter, value -> 0.5 + (largest == 0 ? 0 : value / largest / 2));
  }

  /** The function over the top left quarter; the rest is its mirror image. */
  private double[][] sample(DoubleUnaryOperator function) {
    double step = kernel.scale() * RADII * Math.max(1, aspect) / (size / 2.0);
    double centre = (size - 1) / 2.0;
    double[][] quarter = new double[(size + 1) / 2][(size + 1) / 2];
    for (int y = 0; y < quarter.length; y++) {
      double down = (centre - y) * step;
      for (int x = 0; x < quarter.length; x++) {
        double across = (centre - x) * step / aspect;
        quarter[y][x] = function.applyAsDouble(Math.sqrt(across * across + down * down));
      }
    }
    return quarter;
  }

  private BufferedImage paint(double[][] quarter, DoubleUnaryOperator brightness) {
    var picture = new BufferedImage(size, size, BufferedImage.TYPE_BYTE_GRAY);
    int[] row = new int[size];
    for (int y = 0; y < quarter.length; y++) {
      for (int x = 0; x < quarter.length; x++) {
        row[x] = Math.clamp(Math.round(255 * brightness.applyAsDouble(quarter[y][x])), 0, 255);
        row[size - 1 - x] = row[x];
      }
      picture.getRaster().setSamples(0, y, size, 1, 0, row);
      picture.getRaster().setSamples(0, size - 1 - y, size, 1, 0, row);
    }
    return picture;
  }
}
