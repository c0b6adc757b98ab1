package dev.defocus.preview;

import dev.defocus.kernel.model.Kernel;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A square picture of a function of the distance from the kernel's centre. */
record RadialPicture(Kernel kernel, int size, double aspect) {
  /** How many of the longer radius lie between the centre and the border. */
  private static final double RADII = 1.5;

  /** Black is minus the largest value, mid grey is zero, and white is the largest value. */
  BufferedImage signed(DoubleUnaryOperator function) {
    double[][] quarter = sample(function);
    double largest = largest(quarter);
    return paint(quarter, value -> 0.5 + (largest == 0 ? 0 : value / largest / 2));
  }

  /** Black is minus pi, and white is pi. */
  BufferedImage angles(DoubleUnaryOperator function) {
    return paint(sample(function), angle -> 0.5 + angle / (2 * Math.PI));
  }

  /** A light just strong enough to reach white, on black, through the sRGB curve. */
  BufferedImage photograph() {
    // Normalising a kernel that is mostly negative turns it over.
    double sign =
        Math.signum(
            IntStream.range(0, 500)
                .mapToDouble(i -> i * kernel.function().at(kernel.support() * i / 500))
                .sum());
    double[][] quarter =
        sample(
            x -> sign * kernel.function().at(x),
            Math.max(RADII * kernel.scale(), kernel.support()),
            kernel.support());
    double largest = largest(quarter);
    return paint(
        quarter,
        value -> {
          double light = largest == 0 ? 0 : value / largest;
          return light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
        });
  }

  private static double largest(double[][] values) {
    return Arrays.stream(values).flatMapToDouble(Arrays::stream).map(Math::abs).max().orElseThrow();
  }

  private double[][] sample(DoubleUnaryOperator function) {
    return sample(function, RADII * kernel.scale(), Double.POSITIVE_INFINITY);
  }

  /** The function over the top left quarter; the rest is its mirror image. */
  private double[][] sample(DoubleUnaryOperator function, double border, double cutOff) {
    double step = border * Math.max(1, aspect) / (size / 2.0);
    double centre = (size - 1) / 2.0;
    double[][] quarter = new double[(size + 1) / 2][(size + 1) / 2];
    for (int y = 0; y < quarter.length; y++) {
      double down = (centre - y) * step;
      for (int x = 0; x < quarter.length; x++) {
        double across = (centre - x) * step / aspect;
        quarter[y][x] =
            Math.max(across, down) > cutOff
                ? 0
                : function.applyAsDouble(Math.sqrt(across * across + down * down));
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
