package dev.defocus.lens.blur;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.kernel.model.Lattice;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Focus;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole blurs with an aperture against the plain 2-D convolution. */
class ApertureBlurTest {
  private static Image lights(Layout layout, Pictures.Painter painter) {
    return Pictures.paint(layout, painter).with(ColourEncoding.of(ToneCurve.LINEAR));
  }

  @ParameterizedTest
  @CsvSource({"0.8,1", "2,1", "7.5,0.5", "16,1", "33,2", "90,1", "201,0.25", "400,1"})
  void isWithinOneLevelUnderEveryEdge(double radius, double aspect) {
    double[][] weights = Blurs.PENTAGON.spread(radius, aspect).weights();
    for (Edge edge : Edge.values()) {
      Image scene =
          Pictures.night(
              new Layout(
                  420 + (int) radius % 2, 331 - (int) radius % 2, Channels.GREY, SampleType.BYTE),
              3);
      double[][] light = Reference.map(Pictures.plane(scene, 0), Reference::toLinear);
      double[][] actual =
          Pictures.plane(
              Blurs.blur(scene, Blurs.PENTAGON, Blurs.options(radius, aspect, null, edge)), 0);
      for (int i = 0; i < 8 * 8; i++) {
        int x = i % 8 * (scene.width() - 1) / 7;
        int y = i / 8 * (scene.height() - 1) / 7;
        assertThat(255 * actual[y][x])
            .isCloseTo(
                255 * Reference.toSrgb(Reference.convolveAt(light, weights, edge, x, y)),
                within(0.95));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 20, 45, 110, 260})
  @Tag("slow")
  void aStrongLightComesOutAsTheShapeWithNoRings(double radius) {
    Lattice lattice = Blurs.PENTAGON.spread(radius, 1);
    double[][] weights = lattice.weights();
    double peak = lattice.peak();
    int side = weights.length + 61;
    int left = 30 + lattice.reachY() - lattice.reachX();
    Image point =
        lights(
            new Layout(side, side, Channels.GREY, SampleType.FLOAT),
            (x, y, _) -> x == 30 + lattice.reachY() && x == y ? 1 / peak : 0);
    double[][] expected = new double[side][side];
    for (int y = 0; y < weights.length; y++) {
      for (int x = 0; x < weights[y].length; x++) {
        expected[30 + y][left + x] = weights[y][x] / peak;
      }
    }
    for (SampleType sampleType : SampleType.values()) {
      Image result =
          Pictures.blank(point.layout().with(sampleType))
              .with(sampleType == SampleType.FLOAT ? point.colour() : ColourEncoding.SRGB);
      Blurs.render(
          new Lens(Blurs.FASTEST),
          point,
          List.of(),
          Blurs.PENTAGON,
          Blurs.options(radius, 1, null, Edge.CLAMP),
          result,
          Workers.SERIAL);
      double[][] actual = Pictures.plane(result, 0);
      assertThat(Stream.of(actual).flatMapToDouble(Arrays::stream).min().orElseThrow()).isZero();
      assertThat(
              Reference.worstLevels(
                  sampleType == SampleType.FLOAT
                      ? Reference.map(actual, Reference::toSrgb)
                      : actual,
                  Reference.map(expected, Reference::toSrgb)))
          .isLessThan(1);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {65504, 1e30, Double.POSITIVE_INFINITY, Double.NaN})
  void aGlintTouchesOnlyWhatTheApertureReaches(double glint) {
    int reach = Blurs.PENTAGON.spread(20, 1).reachY();
    for (double dark : new double[] {0, 1e-3}) {
      Image source =
          lights(
              new Layout(700, 150, Channels.GREY, SampleType.FLOAT),
              (x, y, _) -> x == 100 && y == 70 ? glint : dark);
      double[][] actual = Pictures.plane(Blurs.blur(source, Blurs.PENTAGON, Blurs.options(20)), 0);
      assertThat(actual[70][110] < 40).isFalse();
      for (int y = 70 - reach; y <= 70 + reach; y++) {
        Arrays.fill(actual[y], 100 - reach, 101 + reach, dark);
      }
      assertThat(Reference.worstLevels(actual, Reference.map(actual, _ -> dark)) / 255)
          .isLessThanOrEqualTo(2e-3 * dark);
    }
  }

  @Test
  void negativeSamplesStayNegative() {
    Image source =
        lights(new Layout(40, 40, Channels.RGB, SampleType.FLOAT), (_, _, c) -> c == 2 ? -0.25 : 1);
    assertThat(Pictures.plane(Blurs.blur(source, Blurs.PENTAGON, Blurs.options(8)), 2)[20][20])
        .isCloseTo(-0.25, within(1e-6));
  }

  /** The picture has a far part with a light, a sharp part, and a near part with a light. */
  @ParameterizedTest
  @ValueSource(doubles = {12, 70})
  @Tag("slow")
  void theShapeTurnsInFrontOfTheFocus(double radius) {
    int third = (int) (4 * radius) + 100;
    Image scene =
        lights(
            new Layout(3 * third, third, Channels.GREY, SampleType.FLOAT),
            (x, y, _) -> y == third / 2 && x % (2 * third) == third / 2 ? 1 : 0);
    Image depth =
        Pictures.paint(scene.layout(), (x, _, _) -> x < third ? 0 : x < 2 * third ? 0.5 : 1);
    double[][] actual =
        Pictures.plane(
            Blurs.blur(
                scene,
                depth,
                new BlurMode.DepthMap(new Focus.AtDepth(0.5), 0, false),
                Blurs.PENTAGON,
                Blurs.options(2 * radius),
                Workers.SERIAL),
            0);
    Lattice lattice = Blurs.PENTAGON.spread(radius, 1);
    double[][] weights = lattice.weights();
    var close = within(lattice.peak() / 500);
    for (int y = -lattice.reachY(); y <= lattice.reachY(); y++) {
      for (int x = -lattice.reachX(); x <= lattice.reachX(); x++) {
        double weight = weights[lattice.reachY() + y][lattice.reachX() + x];
        assertThat(actual[third / 2 + y][third / 2 + x]).isCloseTo(weight, close);
        assertThat(actual[third / 2 - y][2 * third + third / 2 - x]).isCloseTo(weight, close);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {9, 80})
  @Tag("slow")
  void theBytesDependOnNeitherThreadsNorEarlierJobs(double radius) {
    Image scene = Pictures.night(new Layout(1100, 400, Channels.GREY, SampleType.FLOAT), 5);
    Engine engine = Engine.fastest();
    Image alone = Blurs.blur(engine, scene, Blurs.PENTAGON, Blurs.options(radius), Workers.SERIAL);
    for (int length = 512; length < 1_000_000; length += length / 3) {
      try (var used = engine.pool().lease(2, length)) {
        Stream.of(used.planes()).forEach(plane -> Arrays.fill(plane, 1e9f));
      }
    }
    try (var pool = new WorkerPool(3)) {
      Image shared =
          Blurs.blur(
              engine,
              scene,
              Blurs.PENTAGON,
              Blurs.options(radius),
              pool.workers(() -> {}).atMost(3));
      assertThat(shared.samples().mismatch(alone.samples())).isEqualTo(-1);
    }
  }
}
