package dev.defocus.engine.spectral;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.Planes;
import dev.defocus.engine.Strategy;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.kernel.model.RadialFunction;
import dev.defocus.kernel.model.SampledKernel;
import dev.defocus.kernel.model.SeparableTerms;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The spectral pass against the plain 2-D convolution, on the inputs that are worst for it. */
class SpectralTest {
  private static final List<Engine> ENGINES =
      List.of(Blurs.FASTEST.with(Strategy.SPECTRAL), Engine.plain().with(Strategy.SPECTRAL));
  private static final Engine ENGINE = ENGINES.getFirst();

  private static Plan plan(
      Engine engine,
      Kernel kernel,
      double radius,
      double aspect,
      double[][] input,
      Edge edge,
      Tolerance tolerance) {
    return engine.plan(
        SampledKernel.of(kernel, radius, aspect).terms(),
        input[0].length,
        input.length,
        edge,
        tolerance);
  }

  private static Region whole(double[][] input) {
    return new Region(0, 0, input[0].length, input.length);
  }

  static IntStream reaches() {
    return IntStream.rangeClosed(1, 50);
  }

  /** The filter's loops change their course with every reach, and the blocks with every size. */
  @ParameterizedTest
  @MethodSource("reaches")
  void anyRegionIsRightAtEveryReach(int reach) {
    var random = new SplittableRandom(reach);
    double[][] input =
        Planes.noise(
            reach + random.nextInt(1, reach % 5 == 0 ? 2300 : 200),
            reach + random.nextInt(1, 300),
            random);
    int left = random.nextInt(input[0].length / 3 + 1);
    int top = random.nextInt(input.length / 3 + 1);
    var region = new Region(left, top, input[0].length - left, input.length - top);
    // A kernel that is cut off while it is still strong, so that its last taps count too.
    Kernel kernel =
        Blurs.KERNELS.resolve(
            new KernelSpec.Own(new RadialFunction(List.of(new Component(0.5, 1, 1, 0.3))), 1, 1.0));
    double radius = reach % 2 == 0 ? reach : reach / 2.0;
    double[][] weights = Reference.weights(kernel, radius, reach / radius);
    Edge edge = List.of(Edge.values()).get(reach % 3);
    for (Engine engine : ENGINES) {
      double[][] actual =
          Planes.convolve(
              plan(engine, kernel, radius, reach / radius, input, edge, Planes.BARE),
              input,
              region);
      for (int i = 0; i < Math.max(region.width(), region.height()); i++) {
        int x = i % region.width();
        int y = i % region.height();
        assertThat(actual[y][x])
            .isCloseTo(Reference.convolveAt(input, weights, edge, left + x, top + y), within(1e-6));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 9, 25, 70, 200})
  @Tag("slow")
  void roundingInTheDarkIsUnderWhatTheGuardAllowsFor(double radius) {
    var random = new SplittableRandom(1);
    int gap = (int) (3 * radius) + 4;
    double[][] input = new double[8 * gap][600];
    for (int y = 0; y < input.length; y++) {
      // White but for one black band, with and without grain.
      if (y / gap != 2) {
        Arrays.setAll(input[y], x -> x < 300 ? 1 : 1 - random.nextFloat() / 8);
      }
    }
    Kernel published = Blurs.KERNELS.resolve(new KernelSpec.Published(5));
    for (Engine engine : ENGINES) {
      Plan plan = plan(engine, published, radius, 1, input, Edge.CLAMP, Planes.BARE);
      double[][] actual = Planes.convolve(plan, input, whole(input));
      double worst =
          Arrays.stream(actual, 2 * gap + plan.reachY(), 3 * gap - plan.reachY())
              .flatMapToDouble(Arrays::stream)
              .map(Math::abs)
              .max()
              .orElseThrow();

      assertThat(worst).isPositive().isLessThan(RoundingBound.ROUNDING);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 9, 25, 70, 200})
  @Tag("slow")
  void roundingRoundAGlintIsUnderItsOwnBound(double radius) {
    List<DoubleBinaryOperator> inputs =
        List.of(
            (x, y) -> x == 301 && y == 47 ? 0.7 : 0,
            (x, y) -> x == 301 && y % 7 == 0 ? 0.7 : 0,
            (x, y) -> x % 13 == 6 && y == 47 ? 0.7 - x % 2 : 0,
            (x, y) -> Math.hypot(x - 301, y - 47) < 6 ? 0.7 : 0);
    for (KernelSpec spec :
        List.of(Blurs.STOCK.get(0), Blurs.STOCK.get(1), new KernelSpec.Published(5))) {
      Kernel kernel = Blurs.KERNELS.resolve(spec);
      var terms = (SeparableTerms) ((Bokeh) kernel).spread(radius, 1);
      int lit = 60 + 2 * terms.reachY();
      int height = lit + 2 * terms.reachY() + 60;
      for (DoubleBinaryOperator light : inputs) {
        double[][] input = new double[height][600];
        var tile = new Tile(whole(input), 1024, terms.reachX(), terms.reachY());
        var bound = new RoundingBound(tile, terms.peak(), RoundingBound.Reach.COLUMNS);
        for (int y = 0; y < lit; y++) {
          float[] row = new float[600 + terms.reachX()];
          for (int x = 0; x < 600; x++) {
            input[y][x] = row[terms.reachX() + x] = (float) light.applyAsDouble(x, y);
          }
          bound.see(y, row, row.length);
        }
        Plan plan = plan(ENGINE, kernel, radius, 1, input, Edge.CLAMP, Planes.BARE);
        double[][] actual = Planes.convolve(plan, input, whole(input));
        for (int x = 0; x < 576; x += Tile.COLUMNS) {
          int left = x;
          assertThat(
                  Arrays.stream(actual, lit + terms.reachY(), height)
                      .flatMapToDouble(row -> Arrays.stream(row, left, left + Tile.COLUMNS))
                      .map(Math::abs)
                      .max()
                      .orElseThrow())
              .isLessThanOrEqualTo(bound.at(x, Tile.COLUMNS) / 2);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {12, 22, 35})
  void trimmingSavesWorkAndKeepsItsToleranceOnTheWorstImage(double radius) {
    double allowed = 1e-4;
    var trimmed = new Tolerance(KernelError.NONE, new KernelError(allowed, 1), 1, _ -> 1);
    double[][] weights = Reference.weights(Blurs.DISC, radius, 1);
    int reach = weights.length / 2;
    // One block holds it all, and wraps round as the image does not.
    double[][] input = new double[256 - 2 * reach][2 * reach + 1];
    int row = input.length / 2;
    input[row][reach] = 1;
    Plan plan = plan(ENGINE, Blurs.DISC, radius, 1, input, Edge.CLAMP, trimmed);
    assertThat(plan.work())
        .isLessThan(plan(ENGINE, Blurs.DISC, radius, 1, input, Edge.CLAMP, Planes.BARE).work());

    double[][] spread = Planes.convolve(plan, input, whole(input));
    for (int y = 0; y < input.length; y++) {
      for (int x = 0; x < input[y].length; x++) {
        double exact = Math.abs(y - row) <= reach ? weights[y - row + reach][x] : 0;
        input[y][x] = spread[y][x] > exact ? 1 : 0;
      }
    }
    assertThat(
            Planes.convolve(plan, input, whole(input))[row][reach]
                - Reference.convolveAt(input, weights, Edge.CLAMP, reach, row))
        .isBetween(allowed / 10, allowed);
  }

  @ParameterizedTest
  @ValueSource(doubles = {65504, 1e30, Double.POSITIVE_INFINITY, Double.NaN})
  void aGlintOrANanTouchesOnlyWhatTheKernelReaches(double glint) {
    var layout = new Layout(1300, 300, Channels.GREY, SampleType.FLOAT);
    for (double dark : new double[] {0, 1e-3}) {
      Image source =
          Pictures.paint(layout, (x, y, _) -> x == 100 && y == 70 ? glint : dark)
              .with(ColourEncoding.of(ToneCurve.LINEAR));
      for (Engine engine : ENGINES) {
        double[][] actual =
            Pictures.plane(
                Blurs.blur(engine, source, Blurs.DISC, Blurs.options(20), Workers.SERIAL), 0);
        assertThat(actual[70][110] < 40).isFalse();
        for (int y = 0; y < 300; y++) {
          if (Math.abs(y - 70) <= 23) {
            Arrays.fill(actual[y], 100 - 23, 100 + 24, dark);
          }
        }
        assertThat(Reference.worstLevels(actual, Reference.map(actual, _ -> dark)) / 255)
            .isLessThanOrEqualTo(2e-3 * dark);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.2, 3, 8})
  void blackBesideWhiteStaysBlackUnderASteepCurve(double gamma) {
    Image source = Pictures.paint(200, 200, Channels.GREY, (_, y, _) -> y < 100 ? 1 : 0);
    Image actual =
        Blurs.blur(
            ENGINE, source, Blurs.DISC, Blurs.options(16, 1, gamma, Edge.CLAMP), Workers.SERIAL);
    assertThat(Arrays.stream(Pictures.plane(actual, 0), 118, 200).flatMapToDouble(Arrays::stream))
        .containsOnly(0.0);
  }

  @Test
  void theFaintestAlphaKeepsItsColour() {
    Image cutOut =
        Pictures.paint(
            new Layout(150, 200, Channels.GREY_ALPHA, SampleType.SHORT),
            (x, y, c) -> Math.hypot(x - 75, y - 100) < 50 ? (c == 1 ? 1 : 0.4) : 0);
    Image actual = Blurs.blur(ENGINE, cutOut, Blurs.DISC, Blurs.options(20), Workers.SERIAL);
    double[][] grey = Pictures.plane(actual, 0);
    double[][] alpha = Pictures.plane(actual, 1);
    for (int y = 0; y < 200; y++) {
      for (int x = 0; x < 150; x++) {
        assertThat(grey[y][x]).isCloseTo(0.4, within(alpha[y][x] > 0 ? 0.5 / 255 : 1));
      }
    }
  }

  @Test
  void greyStaysExactlyGreyWhateverAnEarlierJobLeftBehind() {
    double[][] grey = Planes.noise(333, 211, new SplittableRandom(2));
    Image source =
        Pictures.paint(
            new Layout(333, 211, Channels.RGB, SampleType.FLOAT), (x, y, _) -> grey[y][x]);
    Image fresh =
        Blurs.blur(
            ENGINE.with(Strategy.SPECTRAL), source, Blurs.DISC, Blurs.options(9), Workers.SERIAL);
    assertThat(Pictures.plane(fresh, 0)).isDeepEqualTo(Pictures.plane(fresh, 2));
    for (int length = 512; length < 300_000; length += length / 3) {
      try (var used = ENGINE.pool().lease(4, length)) {
        Stream.of(used.planes()).forEach(plane -> Arrays.fill(plane, Float.NaN));
      }
    }
    Image again = Blurs.blur(ENGINE, source, Blurs.DISC, Blurs.options(9), Workers.SERIAL);
    assertThat(again.samples().mismatch(fresh.samples())).isEqualTo(-1);
  }
}
