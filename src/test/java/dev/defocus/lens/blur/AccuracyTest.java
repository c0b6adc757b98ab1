package dev.defocus.lens.blur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Strategy;
import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.kernel.model.RadialFunction;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccuracyTest {
  @Test
  void testsRunOnTheVectorPath() {
    assertThat(Blurs.FASTEST.vectorBits()).isGreaterThanOrEqualTo(128);
  }

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("defocus.accuracy.seeds", 90));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyEngineMatchesTheDirectConvolution(int seed) {
    var random = new SplittableRandom(seed);
    int width = seed < 4 ? 1 + seed / 2 : 1 + random.nextInt(seed % 9 == 0 ? 500 : 70);
    int height = seed < 4 ? 1 + seed % 2 : 1 + random.nextInt(seed % 9 == 0 ? 12 : 70);
    Image source =
        Pictures.night(
            new Layout(
                width, height, seed % 5 == 0 ? Channels.RGB : Channels.GREY, SampleType.BYTE),
            seed);
    Kernel kernel = randomKernel(random);
    double radius = Math.exp(random.nextDouble(0.3, 3.8));
    double aspect = random.nextBoolean() ? 1 : random.nextDouble(0.75, 2);
    Edge edge = List.of(Edge.values()).get(seed % 3);
    double[][] weights = Reference.weights(kernel, radius, aspect);
    int channel = random.nextInt(source.channels().count());
    double[][] expected = Reference.blur(source, channel, weights, edge);
    for (Engine engine : Blurs.ENGINES) {
      Image actual =
          Blurs.blur(
              engine, source, kernel, Blurs.options(radius, aspect, null, edge), Workers.SERIAL);
      assertThat(Reference.worstLevels(Pictures.plane(actual, channel), expected))
          .as("%s, %s", engine.description(), engine.strategy())
          .isLessThanOrEqualTo(1);
    }
  }

  private static Kernel randomKernel(SplittableRandom random) {
    if (random.nextBoolean()) {
      return Blurs.KERNELS.resolve(new KernelSpec.Published(random.nextInt(1, 7)));
    }
    List<Component> components =
        IntStream.range(0, random.nextInt(1, 17))
            .mapToObj(
                k ->
                    k == 0
                        ? new Component(2, 0, 3, 0)
                        : new Component(
                            random.nextDouble(2, 6),
                            random.nextDouble(3, 30),
                            random.nextDouble(-1, 1),
                            random.nextDouble(-1, 1)))
            .toList();
    return Blurs.KERNELS.resolve(new KernelSpec.Own(new RadialFunction(components), 1.5, null));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 9, 21, 70})
  @Tag("slow")
  void bytesDoNotDependOnTheThreadCount(double radius) {
    // Floats show a change in the order of summing that 8 bits would hide.
    Image source =
        Pictures.night(new Layout(450, 1500, Channels.GREY, SampleType.FLOAT), 3)
            .with(ColourEncoding.of(ToneCurve.LINEAR));
    for (Engine engine : Blurs.ENGINES) {
      Image alone = Blurs.blur(engine, source, Blurs.DISC, Blurs.options(radius), Workers.SERIAL);
      for (int threads : new int[] {2, 13}) {
        try (var pool = new WorkerPool(threads)) {
          Image shared =
              Blurs.blur(engine, source, Blurs.DISC, Blurs.options(radius), pool.workers(() -> {}));
          assertThat(shared.samples().mismatch(alone.samples())).isEqualTo(-1);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 1, 3})
  void gammaBlursAPowerOfTheValues(double gamma) {
    Image source = Pictures.night(60, 50);
    double[][] powers = Reference.map(Pictures.plane(source, 1), value -> Math.pow(value, gamma));
    double[][] expected =
        Reference.map(
            Reference.convolve(powers, Reference.weights(Blurs.DISC, 7, 1), Edge.MIRROR),
            power -> Math.pow(Math.clamp(power, 0, 1), 1 / gamma));
    Image actual = Blurs.blur(source, Blurs.DISC, Blurs.options(7, 1, gamma, Edge.MIRROR));
    assertThat(Reference.worstLevels(Pictures.plane(actual, 1), expected)).isLessThan(0.6);
  }

  @ParameterizedTest
  @CsvSource({"BYTE, 1", "SHORT, 0.0156"})
  @Tag("slow")
  void largeRadiiKeepTheAccuracyOfTheDepth(SampleType sampleType, double levels) {
    Image source = Pictures.night(new Layout(900, 700, Channels.GREY, sampleType), 2);
    double[][] light = Reference.map(Pictures.plane(source, 0), Reference::toLinear);
    for (double radius : new double[] {40, 75, 200}) {
      double[][] weights = Reference.weights(Blurs.DISC, radius, 1);
      double[][] actual = Pictures.plane(Blurs.blur(source, radius), 0);
      for (int y = 0; y < 700; y += 3) {
        assertThat(actual[y][y + 200])
            .isCloseTo(
                Reference.toSrgb(Reference.convolveAt(light, weights, Edge.MIRROR, y + 200, y)),
                within(levels / 255));
      }
    }
  }

  @Test
  void sixteenBitsAreRightToTheLevel() {
    Image source = Pictures.night(new Layout(70, 50, Channels.GREY, SampleType.SHORT), 2);
    double[][] expected =
        Reference.blur(source, 0, Reference.weights(Blurs.DISC, 6, 1), Edge.MIRROR);
    assertThat(257 * Reference.worstLevels(Pictures.plane(Blurs.blur(source, 6), 0), expected))
        .isLessThan(1);
  }

  @Test
  @Tag("slow")
  void aThinImageAtTheLargestRadius() {
    // Nothing changes along the short axis, so the reference can add up the weights along it.
    double[] line =
        Arrays.stream(Reference.weights(Blurs.DISC, 1000, 1))
            .mapToDouble(row -> Arrays.stream(row).sum())
            .toArray();
    checkThinImage(1, 30_000, line, Strategy.AUTO);
    checkThinImage(30_000, 1, line, Strategy.values());
    checkThinImage(3, 9000, line, Strategy.values());
    checkThinImage(9000, 3, line, Strategy.AUTO);
  }

  private static void checkThinImage(int width, int height, double[] line, Strategy... strategies) {
    Image source =
        Pictures.paint(
            width,
            height,
            Channels.GREY,
            (x, y, _) -> (width > height ? x : y) % 1700 < 500 ? 1 : 0.1);
    double[][] light = Reference.map(Pictures.plane(source, 0), Reference::toLinear);

    for (Strategy strategy : strategies) {
      double[][] actual =
          Pictures.plane(
              Blurs.blur(
                  Blurs.FASTEST.with(strategy),
                  source,
                  Blurs.DISC,
                  Blurs.options(1000),
                  Workers.SERIAL),
              0);
      for (int i = 0; i < Math.max(width, height); i += 97) {
        int x = Math.min(i, width - 1);
        int y = Math.min(i, height - 1);
        double expected =
            Reference.convolveAt(
                light,
                width > height
                    ? new double[][] {line}
                    : Arrays.stream(line).mapToObj(w -> new double[] {w}).toArray(double[][]::new),
                Edge.MIRROR,
                x,
                y);
        assertThat(actual[y][x]).isCloseTo(Reference.toSrgb(expected), within(1 / 255.0));
      }
    }
  }
}
