package dev.defocus.kernel;

import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.RadialFunction;
import dev.defocus.kernel.model.Shape;
import java.util.List;

/**
 * The discs of Olli Niemitalo's "Circularly symmetric convolution and lens blur" (2010). The set of
 * six is from the article; the smaller ones are as reproduced in mikepound/convolve and
 * SixLabors/ImageSharp.
 */
public final class PublishedDiscs {
  private static final List<Kernel> DISCS =
      List.of(
          disc(new Component(0.862325, 1.624835, 0.767583, 1.862321)),
          disc(
              new Component(0.886528, 5.268909, 0.411259, -0.548794),
              new Component(1.960518, 1.558213, 0.513282, 4.56111)),
          disc(
              new Component(2.17649, 5.043495, 1.621035, -2.105439),
              new Component(1.019306, 9.027613, -0.28086, -0.162882),
              new Component(2.81511, 1.597273, -0.366471, 10.300301)),
          disc(
              new Component(4.338459, 1.553635, -5.767909, 46.164397),
              new Component(3.839993, 4.693183, 9.795391, -15.227561),
              new Component(2.79188, 8.178137, -3.048324, 0.302959),
              new Component(1.34219, 12.328289, 0.010001, 0.24465)),
          disc(
              new Component(4.892608, 1.685979, -22.356787, 85.91246),
              new Component(4.71187, 4.998496, 35.918936, -28.875618),
              new Component(4.052795, 8.244168, -13.212253, -1.578428),
              new Component(2.929212, 11.900859, 0.507991, 1.816328),
              new Component(1.512961, 16.116382, 0.138051, -0.01)),
          disc(
              new Component(5.029513, 1.98196, -62.773778, 99.694943),
              new Component(5.134785, 6.159438, 74.703895, 41.255198),
              new Component(6.171939, 9.531306, 0.154676, -84.60862),
              new Component(5.392439, 12.618627, -23.197236, 33.922147),
              new Component(5.045843, 14.751538, 12.326634, -4.453788),
              new Component(2.247168, 18.798966, -0.216125, -0.079862)));

  public static final int MAX_COMPONENTS = DISCS.size();

  private PublishedDiscs() {}

  public static Kernel withComponents(int count) {
    return DISCS.get(count - 1);
  }

  private static Kernel disc(Component... components) {
    return Kernel.withHalfBrightRadius(
        new RadialFunction(List.of(components)), Shape.disc(Shape.DEFAULT_TRANSITION));
  }
}
