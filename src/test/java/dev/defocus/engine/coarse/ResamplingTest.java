package dev.defocus.engine.coarse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.Planes;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.image.Channels;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.kernel.model.RadialFunction;
import dev.defocus.kernel.model.SampledKernel;
import dev.defocus.kernel.model.SeparableTerms;
import dev.defocus.kernel.model.Shape;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Resampled plans against the exact weights, on the inputs that are worst for them. */
class ResamplingTest {
  private static final Kernels KERNELS = new Kernels();
  private static final Engine FASTEST = Engine.fastest();

  /** One 8-bit level next to black, in linear light. */
  private static final double LEVEL = 1 / 255.0 / 12.92;

  static Stream<Arguments> kernels() {
    var chirp =
        new KernelSpec.Own(
            new RadialFunction(List.of(new Component(5, 0, 1, 0), new Component(6, 30, 0.5, 0))),
            1,
            null);
    return Stream.of(
        Arguments.of(Design.disc(), 53.3, 1),
        Arguments.of(Design.disc(), 150, 1),
        Arguments.of(Design.disc(), 25, 4),
        Arguments.of(Design.disc(), 110, 0.25),
        Arguments.of(new Design(Shape.ring(0.2), 6, 30, Design.Method.EQUIRIPPLE), 90, 1),
        Arguments.of(new KernelSpec.Gaussian(), 30, 1),
        Arguments.of(chirp, 120, 1));
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void aWhiteDiscOnBlackIsRightAtEveryPhase(KernelSpec spec, double radius, double aspect) {
    Kernel kernel = KERNELS.resolve(spec);
    double[][] weights = Reference.weights(kernel, radius, aspect);
    double peak = Arrays.stream(weights).flatMapToDouble(Arrays::stream).max().orElseThrow();
    int width = weights[0].length + 60;
    int height = weights.length + 60;
    // This is a corner of a photo, since a small picture may be quicker on the full grid.
    Plan plan =
        FASTEST.plan(
            SampledKernel.of(kernel, radius, aspect).terms(),
            4000,
            3000,
            Edge.CLAMP,
            Tolerance.of(new KernelError(LEVEL, 1.2 * LEVEL)));
    assertThat(plan.resamples()).isTrue();
    for (int offset = 25; offset < 33; offset++) {
      double[][] light = new double[2 * height][2 * width];
      double[][] expected = new double[height][width];
      light[weights.length / 2 + offset][weights[0].length / 2 + 60 - offset] = 1 / peak;
      for (int y = 0; y < weights.length; y++) {
        System.arraycopy(
            Reference.map(new double[][] {weights[y]}, w -> w / peak)[0],
            0,
            expected[y + offset],
            60 - offset,
            weights[y].length);
      }
      double[][] actual = Planes.convolve(plan, light, new Region(0, 0, width, height));
      assertThat(
              Reference.worstLevels(
                  Reference.map(actual, Reference::toSrgb),
                  Reference.map(expected, Reference::toSrgb)))
          .isLessThan(2);
    }
  }

  @ParameterizedTest
  @EnumSource(Edge.class)
  @Tag("slow")
  void blocksJoinAndEdgesHoldOnEveryEngine(Edge edge) {
    Kernel kernel = KERNELS.resolve(Design.disc());
    double[][] weights = Reference.weights(kernel, 47, 1);
    double[][] input =
        Pictures.plane(
            Pictures.night(new Layout(1700, 2300, Channels.GREY, SampleType.BYTE), 4), 0);
    for (Engine engine : Blurs.ENGINES) {
      Plan plan =
          engine.plan(
              SampledKernel.of(kernel, 47, 1).terms(),
              1700,
              2300,
              edge,
              Tolerance.of(new KernelError(LEVEL / 2, Double.POSITIVE_INFINITY)));
      assertThat(plan.resamples()).isTrue();
      double[][] actual = Planes.convolve(plan, input, new Region(0, 0, 1700, 2300));
      // The diagonals cross every seam and reach every corner.
      for (int y = 0; y < 2300; y++) {
        for (int x : new int[] {y * 1699 / 2299, 1699 - y * 1699 / 2299}) {
          assertThat(actual[y][x])
              .isCloseTo(Reference.convolveAt(input, weights, edge, x, y), within(LEVEL / 2));
        }
      }
    }
  }

  @Test
  void aKernelThatNoCoarseGridHoldsRunsAtFullSize() {
    SeparableTerms cutOff =
        SampledKernel.of(KERNELS.resolve(new KernelSpec.Published(2)), 100, 1).terms();
    assertThat(
            FASTEST
                .plan(cutOff, 4000, 3000, Edge.MIRROR, Tolerance.of(new KernelError(LEVEL, LEVEL)))
                .resamples())
        .isFalse();
  }

  @Test
  void aHugeRadiusOnASmallImageIsLittleWork() {
    SeparableTerms huge = SampledKernel.of(KERNELS.resolve(Design.disc()), 1000, 4).terms();
    assertThat(FASTEST.plan(huge, 40, 30, Edge.MIRROR, Tolerance.of(new KernelError(0, 0))).work())
        .isLessThan(1e7);
  }
}
