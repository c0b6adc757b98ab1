package dev.defocus.preview;

import dev.defocus.kernel.model.Kernel;
import java.awt.image.BufferedImage;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** A square picture of a function of the distance from the kernel's centre. */
record RadialPicture(Kernel kernel, int size, double aspect) {
  BufferedImage signed(DoubleUnaryOperator function) {
    return paint(sample(function), Shading.SIGNED);
  }

  BufferedImage angles(DoubleUnaryOperator function) {
    return paint(sample(function), Shading.ANGLES);
  }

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
            Math.max(Shading.RADII * kernel.scale(), kernel.support()),
            kernel.support());
    return paint(quarter, Shading.PHOTOGRAPH);
  }

  private double[][] sample(DoubleUnaryOperator function) {
    return sample(function, Shading.RADII * kernel.scale(), Double.POSITIVE_INFINITY);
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

  private BufferedImage paint(double[][] quarter, Shading shading) {
    int[][] levels = shading.levels(quarter);
    return Shading.picture(
        size,
        y ->
            IntStream.range(0, size)
                .map(x -> levels[Math.min(y, size - 1 - y)][Math.min(x, size - 1 - x)])
                .toArray());
  }
}
