package dev.defocus.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.kernel.model.RadialFunction;
import dev.defocus.kernel.model.Shape;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SeparationTest {
  static Stream<Bokeh> shapes() {
    Stream<KernelSpec> others =
        Stream.of(
            new KernelSpec.Published(6),
            new KernelSpec.Gaussian(),
            new Design(Shape.disc(0.2), 10, 30, Design.Method.EQUIRIPPLE),
            // A spike narrower than a pixel on a wave that no coarse sample could follow.
            new KernelSpec.Own(
                new RadialFunction(
                    List.of(
                        new Component(1e6, 0, 3, 0),
                        new Component(1, 900, 1, 0),
                        new Component(1, 0, 1, 0))),
                1,
                1.0));
    return Stream.concat(
        Stream.concat(Blurs.STOCK.stream(), others).map(Blurs.KERNELS::resolve),
        Stream.of(
            Blurs.PENTAGON,
            Apertures.of(new Polygon(6, 0, 0), 0.2),
            Apertures.of(new Polygon(3, 0.4, 50), 0.1)));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  @Tag("slow")
  void termsAddUpToTheWeightsAndStateTheirErrors(Bokeh bokeh) {
    for (double radius : new double[] {0, 5, 21.5, 130}) {
      double[][] rest =
          switch (bokeh) {
            case Kernel kernel ->
                radius == 0 ? new double[][] {{1}} : Reference.weights(kernel, radius, 1.5);
            case Aperture aperture -> aperture.spread(radius, 1.5).weights();
          };
      double peak = sizes(rest).max().orElseThrow();
      List<Separation.Term> terms = Separation.of(bokeh.spread(radius, 1.5));
      for (var term : terms) {
        assertThat(term.vertical()).hasSize(rest.length);
        assertThat(term.horizontal()).hasSize(rest[0].length);
        for (int y = 0; y < rest.length; y++) {
          for (int x = 0; x < rest[y].length; x++) {
            rest[y][x] -= (double) term.vertical()[y] * term.horizontal()[x];
          }
        }
        double error = sizes(rest).max().orElseThrow() / peak;
        assertThat((double) term.error()).isCloseTo(error, within(1e-6 + error / 10));
      }
      assertThat(sizes(rest).max().orElseThrow()).isLessThan(1.2e-4 * peak);
      assertThat(sizes(rest).sum()).isLessThan(6e-5);
    }
  }

  @Test
  void aSeparableShapeNeedsOneTerm() {
    assertThat(Separation.of(KernelSpec.Gaussian.KERNEL.spread(30, 1))).hasSize(1);
    assertThat(
            Separation.of(Apertures.of(new Polygon(4, 0, 45), 0.2).spread(30, 1))
                .getFirst()
                .error())
        .isLessThan(0.002f);
  }

  @Test
  void radiusZeroIsAPointWhateverTheWeights() {
    var spec =
        new KernelSpec.Own(new RadialFunction(List.of(new Component(1, 5, 1e-300, 1e12))), 1, 2.0);
    assertThat(Separation.of(spec.kernel().spread(0, 1)))
        .singleElement()
        .satisfies(term -> assertThat(term.vertical()[0] * term.horizontal()[0]).isEqualTo(1));
  }

  private static DoubleStream sizes(double[][] weights) {
    return Stream.of(weights).flatMapToDouble(Arrays::stream).map(Math::abs);
  }
}
