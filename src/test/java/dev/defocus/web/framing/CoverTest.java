package dev.defocus.web.framing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Coding;
import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.Framing;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** A cover is compared with a plain convolution, and with the same job before any crop. */
class CoverTest {
  private static final Image SCENE = Pictures.night(300, 400);
  private static final byte[] PNG = Pictures.file(SCENE, "png");

  private final Client client = RunningService.sharedClient();

  @ParameterizedTest
  @CsvSource({
    "300, 90, 0.5, 0, 155",
    "300, 90, 0, 0, 0",
    "70, 400, 1, 230, 0",
    "1, 400, 0.2, 60, 0"
  })
  void atTheSameScaleItIsAPartOfThePlainConvolution(
      int width, int height, double position, int left, int top) {
    String query =
        "radius=9&fit=cover&width=%d&height=%d&position=".formatted(width, height)
            + position
            + ","
            + position;
    Image cover = client.blur(query, PNG).image();
    double[][] truth = Reference.blur(SCENE, 1, Reference.weights(Blurs.DISC, 9, 1), Edge.MIRROR);
    Image part =
        Pictures.paint(
            cover.layout().with(SampleType.FLOAT), (x, y, _) -> truth[top + y][left + x]);
    assertThat(Reference.worstLevels(Pictures.plane(cover, 1), Pictures.plane(part, 1)))
        .isLessThan(1);
  }

  static Stream<Arguments> jobs() {
    return Stream.of(
            "radius=0",
            "radius=25",
            "radius=25&edge=wrap",
            "radius=12&blades=3&highlights=1&gamma=2",
            "radius=20&tilt=30&bitDepth=16",
            "radius=14&regions=40,60,200,260&feather=20",
            "radius=14&regions=40,60,200,260&feather=20&view=radius",
            "radius=20&depth",
            "radius=20&mask")
        .flatMap(job -> IntStream.of(300, 210, 60).mapToObj(width -> Arguments.of(job, width)));
  }

  @ParameterizedTest
  @MethodSource("jobs")
  void everyKindOfBlurIsAPartOfItsWholeResult(String job, int width) {
    Image scene = Pictures.night(new Layout(300, 400, Channels.RGBA, SampleType.BYTE), 2);
    var form = Form.image(Pictures.file(scene, "png"));
    String[] parts = job.split("&(?=(depth|mask)$)", -1);
    if (parts.length > 1) {
      Image map =
          Pictures.paint(
              300,
              400,
              Channels.GREY,
              (x, y, _) -> Math.hypot(x - 150, y - 200) < 90 ? 1 : y / 1600.0);
      form.file(parts[1], "map", Pictures.file(map, "png"));
    }
    String query = parts[0] + "&width=" + width;
    Image whole = client.blur(query, form).image();
    int height = width / 3;
    for (double position : new double[] {0, 0.37, 1}) {
      Image cover =
          client
              .blur(query + "&fit=cover&height=" + height + "&position=0," + position, form)
              .image();
      int top = (int) Math.round((whole.height() - height) * position);
      assertThat(Pictures.worstShown(cover, Pictures.crop(whole, 0, top, width, height)))
          .isLessThan(1.01);
    }
  }

  /** Smooth waves, whose values between the pixels are known. */
  private static double waves(double x, double y, int c) {
    return 0.5 + 0.3 * Math.sin(x / 9 + c) * Math.cos(y / 11);
  }

  @ParameterizedTest
  @CsvSource({"1500, 300", "131, 700", "121, 90"})
  void anEnlargementFollowsTheTrueScene(int width, int height) {
    byte[] small = Pictures.file(Pictures.paint(120, 80, Channels.RGB, CoverTest::waves), "png");
    Image large =
        client
            .blur("radius=0&fit=cover&width=%d&height=%d".formatted(width, height), small)
            .image();
    double scale = Math.max(width / 120.0, height / 80.0);
    Image truth =
        Pictures.paint(
            large.layout(),
            (x, y, c) ->
                waves(
                    Math.clamp((x + 0.5 - width / 2.0) / scale + 59.5, 0, 119),
                    Math.clamp((y + 0.5 - height / 2.0) / scale + 39.5, 0, 79),
                    c));
    assertThat(Pictures.worstLevels(large, truth)).isLessThan(3.01);
    assertThat(Pictures.meanLevels(large, truth)).isLessThan(0.7);
  }

  @Test
  void anEnlargedLampHasNoDarkRing() {
    Image lamp =
        Pictures.paint(9, 9, Channels.GREY, (x, y, _) -> x == 4 && y == 4 ? 1 : 40 / 255.0);
    Image large =
        client.blur("radius=0&fit=cover&width=90&height=90", Pictures.file(lamp, "png")).image();
    var levels =
        Stream.of(Pictures.plane(large, 0)).flatMapToDouble(Arrays::stream).summaryStatistics();
    assertThat(255 * levels.getMin()).isCloseTo(40, within(0.01));
    assertThat(levels.getMax()).isGreaterThan(0.95);
  }

  @Test
  void aTurnedPhotoIsCroppedAsItIsShown() {
    Image stored =
        Pictures.paint(400, 300, Channels.RGB, (x, y, c) -> Lights.at(SCENE, 299 - y, x, c));
    byte[] turned = Coding.withOrientation(Pictures.file(stored, "png"), 6);
    String query = "radius=6&fit=pad&width=320&height=90&position=0.5,0.1";
    assertThat(client.blur(query, turned).ok()).isEqualTo(client.blur(query, PNG).ok());
  }

  @Test
  void whatIsThrownAwayCostsNoWork() {
    var lens = new Lens(Engine.fastest());
    var layout = new Layout(3000, 4000, Channels.RGB, SampleType.BYTE);
    var tilt = new BlurMode.Tilt(0, new Focus.AtPoint(0.5, 0.5), 0.05, 1);
    for (BlurOptions options : List.of(Blurs.options(30), Blurs.options(30).with(tilt))) {
      BlurSpec spec = Blurs.plainDisc(layout, options);
      for (int width : new int[] {3000, 2000, 300}) {
        var strip = new Framing(width, width / 10, Framing.Fit.COVER, 0.5, 0.5);
        assertThat(lens.plan(spec, strip).work())
            .isLessThan(0.4 * lens.plan(spec, Framing.inside(width, 4000)).work());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"20000, 20000", "2147483647, 2147483647", "1000001, 1"})
  void aResultThatIsTooLargeIsRefusedBeforeDecoding(int width, int height) {
    byte[] withoutPixels = Arrays.copyOf(PNG, 200);
    assertThat(client.blur("radius=1", withoutPixels).code(422)).isEqualTo("damaged-image");
    Answer answer =
        client.blur("fit=pad&width=%d&height=%d".formatted(width, height), withoutPixels);
    assertThat(answer.problem(413)).startsWith("The result is " + width);
  }

  @Test
  void anEnlargedResultCountsAgainstTheMemory() {
    try (var service = RunningService.start("defocus.pixel-memory=100MB")) {
      Answer answer =
          service.client().blur("fit=cover&width=9000&height=9000", Arrays.copyOf(PNG, 200));
      assertThat(answer.code(413)).isEqualTo("too-much-memory");
    }
  }

  @Test
  void aThinPictureFillsALargeFrame() {
    byte[] line = Pictures.file(Pictures.paint(900_000, 1, Channels.GREY, (_, _, _) -> 0.4), "png");
    Image cover = client.blur("radius=2&fit=cover&width=40&height=5000", line).image();
    assertThat(
            Pictures.worstLevels(cover, Pictures.paint(40, 5000, Channels.GREY, (_, _, _) -> 0.4)))
        .isZero();
  }
}
