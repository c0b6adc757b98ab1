package dev.defocus.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Image;
import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The definition of a blur, as a plain 2-D convolution in double precision. */
public final class Reference {
  private Reference() {}

  public static double profile(List<Component> components, double x) {
    double u = x * x;
    return components.stream()
        .mapToDouble(
            c ->
                Math.exp(-c.envelope() * u)
                    * (c.cosine() * Math.cos(c.frequency() * u)
                        + c.sine() * Math.sin(c.frequency() * u)))
        .sum();
  }

  /** Normalised weights by row and column. */
  public static double[][] weights(Kernel kernel, double radius, double aspect) {
    int reachY = (int) Math.ceil(radius * kernel.support() / kernel.scale());
    int reachX = (int) Math.ceil(radius * aspect * kernel.support() / kernel.scale());
    double[][] weights = new double[2 * reachY + 1][2 * reachX + 1];
    for (int j = 0; j < weights.length; j++) {
      double y = j - reachY;
      Arrays.setAll(
          weights[j],
          i ->
              profile(
                  kernel.components(),
                  kernel.scale() * Math.hypot((i - reachX) / aspect, y) / radius));
    }
    double sum = Arrays.stream(weights).flatMapToDouble(Arrays::stream).sum();
    return map(weights, weight -> weight / sum);
  }

  public static double[][] convolve(double[][] plane, double[][] weights, Edge edge) {
    double[][] result = new double[plane.length][plane[0].length];
    for (int y = 0; y < plane.length; y++) {
      int row = y;
      Arrays.setAll(result[y], x -> convolveAt(plane, weights, edge, x, row));
    }
    return result;
  }

  /** The weights are laid out as a point of light appears. */
  public static double convolveAt(double[][] plane, double[][] weights, Edge edge, int x, int y) {
    int[] columns =
        IntStream.range(0, weights[0].length)
            .map(i -> inside(x - i + weights[0].length / 2, plane[0].length, edge))
            .toArray();
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      double[] row = plane[inside(y - j + weights.length / 2, plane.length, edge)];
      for (int i = 0; i < columns.length; i++) {
        sum += weights[j][i] * row[columns[i]];
      }
    }
    return sum;
  }

  private static int inside(int position, int length, Edge edge) {
    int index = position;
    while (index < 0 || index >= length) {
      index =
          switch (edge) {
            case CLAMP -> index < 0 ? 0 : length - 1;
            case WRAP -> index < 0 ? index + length : index - length;
            case MIRROR -> index < 0 ? -1 - index : 2 * length - 1 - index;
          };
    }
    return index;
  }

  /** One channel of an opaque sRGB image, blurred in linear light and not rounded. */
  public static double[][] blur(Image image, int channel, double[][] weights, Edge edge) {
    return map(
        convolve(map(Pictures.plane(image, channel), Reference::toLinear), weights, edge),
        Reference::toSrgb);
  }

  public static double toLinear(double value) {
    return value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4);
  }

  public static double toSrgb(double light) {
    double clipped = Math.clamp(light, 0, 1);
    return clipped <= 0.0031308 ? clipped * 12.92 : 1.055 * Math.pow(clipped, 1 / 2.4) - 0.055;
  }

  public static double[][] map(double[][] plane, DoubleUnaryOperator function) {
    return Arrays.stream(plane)
        .map(row -> Arrays.stream(row).map(function).toArray())
        .toArray(double[][]::new);
  }

  /** The largest difference between two planes of values from 0 to 1, in 8-bit levels. */
  public static double worstLevels(double[][] a, double[][] b) {
    assertThat(a).hasSameDimensionsAs(b);
    double worst = 0;
    for (int y = 0; y < a.length; y++) {
      for (int x = 0; x < a[y].length; x++) {
        worst = Math.max(worst, Math.abs(a[y][x] - b[y][x]));
      }
    }
    return 255 * worst;
  }
}
