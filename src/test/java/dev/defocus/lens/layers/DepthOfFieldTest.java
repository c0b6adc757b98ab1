package dev.defocus.lens.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.lens.optics.Radius;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class DepthOfFieldTest {
  private static final int WIDTH = 260;
  private static final int HEIGHT = 200;
  private static final Image SCENE = Pictures.night(WIDTH, HEIGHT);
  private static final Image SUBJECT = grey((x, y, _) -> inSubject(x, y) ? 1 : 0);
  private static final Image WHITE_ON_DARK = grey((x, y, _) -> inSubject(x, y) ? 1 : 0.1);
  private static final BlurMode MASK = new BlurMode.Mask(false);

  static List<BlurMode> sharpSubject() {
    return List.of(MASK, focusedAt(1));
  }

  private static boolean inSubject(int x, int y) {
    return Math.hypot(x - 130, y - 100) < 50;
  }

  private static BlurMode focusedAt(double depth) {
    return new BlurMode.DepthMap(new Focus.AtDepth(depth), 0, false);
  }

  private static Image grey(Pictures.Painter painter) {
    return Pictures.paint(WIDTH, HEIGHT, Channels.GREY, painter);
  }

  private static Image blur(Image source, Image map, BlurMode mode, double radius) {
    return Blurs.blur(source, map, mode, Blurs.DISC, Blurs.options(radius), Workers.SERIAL);
  }

  private static int level(Image image, int x, int y) {
    return Pictures.levels(image, x, y)[0];
  }

  private static int worst(Image a, Image b, BiPredicate<Integer, Integer> where) {
    int worst = 0;
    for (int y = 0; y < a.height(); y++) {
      for (int x = 0; x < a.width(); x++) {
        for (int c = 0; c < a.channels().count() && where.test(x, y); c++) {
          worst =
              Math.max(worst, Math.abs(Pictures.levels(a, x, y)[c] - Pictures.levels(b, x, y)[c]));
        }
      }
    }
    return worst;
  }

  static List<BlurMode> everyKindOfLayer() {
    return List.of(MASK, focusedAt(0), focusedAt(0.5), focusedAt(1));
  }

  @ParameterizedTest
  @MethodSource("everyKindOfLayer")
  @Tag("slow")
  void allEnginesPaintTheSamePicture(BlurMode mode) {
    Image map = grey((x, y, _) -> inSubject(x, y) ? 1 : 0.8 * y / HEIGHT);
    for (double radius : new double[] {9, 40}) {
      BlurOptions options = Blurs.options(radius).with(new Highlights(0.5, 0.9));
      List<Image> pictures =
          Blurs.ENGINES.stream()
              .map(
                  engine ->
                      Blurs.blur(engine, SCENE, map, mode, Blurs.DISC, options, Workers.SERIAL))
              .toList();
      assertThat(Pictures.worstLevels(pictures.getFirst(), SCENE)).isGreaterThan(30);
      for (Image picture : pictures) {
        assertThat(worst(picture, pictures.getFirst(), (_, _) -> true)).isLessThanOrEqualTo(1);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("sharpSubject")
  void whatIsInFocusIsUnchangedToTheLastBit(BlurMode mode) {
    Image deep = Pictures.night(new Layout(WIDTH, HEIGHT, Channels.RGB, SampleType.SHORT), 5);
    var options =
        new BlurOptions(
            new BlurMode.Uniform(),
            new Radius.Absolute(14),
            1.5,
            null,
            Edge.MIRROR,
            new Highlights(1, 0.5));
    Image blurred = Blurs.blur(deep, SUBJECT, mode, Blurs.DISC, options, Workers.SERIAL);
    for (int y = 51; y < 150; y++) {
      int half = (int) Math.sqrt(2499 - (y - 100) * (y - 100));
      assertThat(blurred.run(130 - half, y, 2 * half).mismatch(deep.run(130 - half, y, 2 * half)))
          .isEqualTo(-1);
    }
    assertThat(Pictures.worstLevels(blurred, deep)).isGreaterThan(30);
  }

  @ParameterizedTest
  @MethodSource("sharpSubject")
  void theBackgroundIsTheDirectConvolutionOfWhatCanBeSeenOfIt(BlurMode mode) {
    double[][] weights = Reference.weights(Blurs.DISC, 14, 1);
    double[][] light = Reference.map(Pictures.plane(SCENE, 0), Reference::toLinear);
    double[][] seen = new double[HEIGHT][WIDTH];
    for (int y = 0; y < HEIGHT; y++) {
      for (int x = 0; x < WIDTH; x++) {
        boolean rim = false;
        for (int i = 0; i < 25; i++) {
          rim |= inSubject(x + i % 5 - 2, y + i / 5 - 2);
        }
        seen[y][x] = inSubject(x, y) ? 0 : rim ? 0.01 : 1;
        light[y][x] *= seen[y][x];
      }
    }
    Image blurred = blur(SCENE, SUBJECT, mode, 14);
    for (int y = 0; y < HEIGHT; y += 3) {
      for (int x = 0; x < WIDTH; x++) {
        if (!inSubject(x, y)) {
          double expected =
              Reference.convolveAt(light, weights, Edge.MIRROR, x, y)
                  / Reference.convolveAt(seen, weights, Edge.MIRROR, x, y);
          assertThat((double) level(blurred, x, y))
              .isCloseTo(255 * Math.min(1, Reference.toSrgb(expected)), within(1.0));
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("sharpSubject")
  void aSharpSubjectLeavesNoGlowOrDarkRimWithAnyKernel(BlurMode mode) {
    Image darkOnWhite = grey((x, y, _) -> inSubject(x, y) ? 0 : 0.9);
    List<KernelSpec> kernels =
        new ArrayList<>(List.of(new KernelSpec.Gaussian(), new KernelSpec.Published(2)));
    kernels.addAll(Blurs.STOCK);
    for (KernelSpec spec : kernels) {
      for (Image flat : List.of(WHITE_ON_DARK, darkOnWhite)) {
        Kernel kernel = Blurs.KERNELS.resolve(spec);
        Image blurred = Blurs.blur(flat, SUBJECT, mode, kernel, Blurs.options(40), Workers.SERIAL);
        assertThat(Pictures.worstLevels(blurred, flat)).as("%s", spec).isLessThan(1.01);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("sharpSubject")
  void aMapThatIsAPixelShortLeavesLittleGlow(BlurMode mode) {
    Image tight = grey((x, y, _) -> Math.hypot(x - 130, y - 100) < 49 ? 1 : 0);
    assertThat(level(blur(WHITE_ON_DARK, tight, mode, 14), 185, 100)).isBetween(26, 28);
  }

  @ParameterizedTest
  @MethodSource("sharpSubject")
  void aSmallMapsEdgesFollowTheImages(BlurMode mode) {
    Image small =
        Pictures.paint(
            WIDTH / 5,
            HEIGHT / 5,
            Channels.GREY,
            (x, y, _) -> inSubject(5 * x + 2, 5 * y + 2) ? 1 : 0);
    assertThat(Pictures.worstLevels(blur(WHITE_ON_DARK, small, mode, 14), WHITE_ON_DARK))
        .isLessThan(1.01);
  }

  @Test
  void aDepthMapThatWasEnlargedBeforeItCameGetsItsEdgesBack() {
    Image smeared =
        grey((x, y, _) -> Math.clamp(0.5 + (49 - Math.hypot(x - 130, y - 100)) / 7, 0, 1));
    Image blurred =
        blur(WHITE_ON_DARK, smeared, new BlurMode.DepthMap(new Focus.AtDepth(1), 0.1, false), 14);
    assertThat(Pictures.worstLevels(blurred, WHITE_ON_DARK)).isLessThan(1.01);
  }

  @Test
  void theBackgroundNeverShowsThroughASubjectOfUnevenDepth() {
    var random = new SplittableRandom(3);
    Image black = grey((x, y, _) -> inSubject(x, y) ? 0 : 1);
    Image uneven = grey((x, y, _) -> inSubject(x, y) ? random.nextDouble(0.85, 1) : 0);
    assertThat(
            worst(
                blur(black, uneven, focusedAt(1), 30),
                black,
                (x, y) -> Math.hypot(x - 130, y - 100) < 42))
        .isLessThanOrEqualTo(2);
  }

  @Test
  void aBlurredForegroundSpreadsAndFadesAsThroughALens() {
    // Before a plain backdrop, a lens gives just the convolution.
    double[][] expected =
        Reference.blur(WHITE_ON_DARK, 0, Reference.weights(Blurs.DISC, 20, 1), Edge.MIRROR);
    Image blurred = blur(WHITE_ON_DARK, SUBJECT, focusedAt(0), 20);
    assertThat(Reference.worstLevels(Pictures.plane(blurred, 0), expected)).isLessThan(3);
    assertThat(
            worst(
                blur(SCENE, SUBJECT, focusedAt(0), 20),
                SCENE,
                (x, y) -> Math.hypot(x - 130, y - 100) > 85))
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"0, 2000", "1, 2000", "1, 4"})
  @Tag("slow")
  void aRampBlursMoreAtEveryStepAndShowsNoBands(double focus, int mapWidth) {
    // The contrast of waves that run along the ramp measures the blur at each depth.
    var layout = new Layout(2000, 500, Channels.GREY, SampleType.SHORT);
    Image waves =
        Pictures.paint(layout, (_, y, _) -> 0.5 + 0.4 * Math.cos(Math.PI * (y - 250) / 25));
    Image ramp =
        Pictures.paint(
            new Layout(mapWidth, mapWidth / 4, Channels.GREY, SampleType.SHORT),
            (x, _, _) -> (x + 0.5) / mapWidth);
    var options = Blurs.options(20, 1, 1.0, Edge.MIRROR);
    double[] crest =
        Pictures.plane(
            Blurs.blur(waves, ramp, focusedAt(focus), Blurs.DISC, options, Workers.SERIAL), 0)[250];
    double[][] plane = Pictures.plane(waves, 0);
    for (int x = 300; x < 1700; x++) {
      assertThat(255 * (crest[x + 1] - crest[x]) * (focus == 1 ? 1 : -1)).isBetween(-0.01, 0.12);
      if (x % 50 == 0) {
        double[][] weights = Reference.weights(Blurs.DISC, 20 * Math.abs(x / 2000.0 - focus), 1);
        assertThat(crest[x])
            .isCloseTo(
                Reference.convolveAt(plane, weights, Edge.MIRROR, x, 250), within(1 / 255.0));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Edge.class)
  void oneDepthIsAPlainBlurOfItsOwnRadius(Edge edge) {
    Image source = Pictures.night(new Layout(WIDTH, HEIGHT, Channels.RGBA, SampleType.BYTE), 2);
    Image map = Pictures.paint(13, 10, Channels.RGB, (_, _, _) -> 0.2);
    var mode = new BlurMode.DepthMap(new Focus.AtDepth(0.2), 0.1, true);
    Image blurred =
        Blurs.blur(source, map, mode, Blurs.DISC, Blurs.options(24, 2, null, edge), Workers.SERIAL);
    assertThat(
            Pictures.worstLevels(
                blurred, Blurs.blur(source, Blurs.DISC, Blurs.options(12, 2, null, edge))))
        .isLessThan(1.01);
  }

  @Test
  void aSoftEdgeKeepsItsShareOfTheSubject() {
    Pictures.Painter share = (x, _, _) -> Math.clamp((x - 128) / 4.0, 0, 1);
    Image mixed = grey((x, y, c) -> Reference.toSrgb(0.05 + 0.8 * share.at(x, y, c)));
    assertThat(Pictures.worstLevels(blur(mixed, grey(share), MASK, 30), mixed)).isLessThan(6);
  }

  @Test
  void aCutOutIsReadByItsAlphaAndInvertBlursOnlyWhatIsMarked() {
    Image cutOut =
        Pictures.paint(
            2 * WIDTH,
            2 * HEIGHT,
            Channels.RGBA,
            (x, y, c) -> inSubject(x / 2, y / 2) == (c == 3) ? 1 : 0);
    Image blurred = blur(SCENE, cutOut, new BlurMode.Mask(true), 10);
    assertThat(worst(blurred, SCENE, (x, y) -> !inSubject(x, y))).isZero();
    assertThat(worst(blurred, Blurs.blur(SCENE, 10), (x, y) -> Math.hypot(x - 130, y - 100) < 30))
        .isLessThanOrEqualTo(1);
  }

  @Test
  @Tag("slow")
  void anyMapLeavesAFlatPictureFlatAndThreadsChangeNothing() {
    var random = new SplittableRandom(6);
    try (var pool = new WorkerPool(3)) {
      for (int trial = 0; trial < 24; trial++) {
        int width = 1 + random.nextInt(trial % 4 == 0 ? 900 : 70);
        int height = 1 + random.nextInt(70);
        double scale = List.of(0.2, 0.7, 1.0, 1.3, 3.0).get(trial % 5);
        int blob = 1 + random.nextInt(20);
        Image map =
            Pictures.paint(
                (int) Math.ceil(width * scale),
                (int) Math.ceil(height * scale),
                Channels.GREY,
                (x, y, _) -> new SplittableRandom(x / blob * 1000L + y / blob).nextDouble());
        var layout =
            new Layout(
                width, height, List.of(Channels.values()).get(random.nextInt(4)), SampleType.BYTE);
        BlurMode mode =
            trial % 3 == 0 ? MASK : new BlurMode.DepthMap(new Focus.AtPoint(1, 0), 0.05, false);
        var options =
            Blurs.options(
                Math.pow(200, random.nextDouble()) - 1,
                random.nextDouble(0.5, 2),
                null,
                List.of(Edge.values()).get(random.nextInt(3)));
        Kernel kernel = Blurs.KERNELS.resolve(Blurs.STOCK.get(trial % Blurs.STOCK.size()));
        Image flat = Pictures.paint(layout, (_, _, _) -> 0.6);
        assertThat(
                Pictures.worstLevels(
                    Blurs.blur(flat, map, mode, kernel, options, Workers.SERIAL), flat))
            .as("trial %d", trial)
            .isLessThan(0.01);
        Image scene = Pictures.night(layout, trial);
        assertThat(
                Pictures.worstLevels(
                    Blurs.blur(scene, map, mode, kernel, options, Workers.SERIAL),
                    Blurs.blur(scene, map, mode, kernel, options, pool.workers(() -> {}))))
            .isZero();
      }
    }
  }
}
