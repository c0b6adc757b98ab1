package dev.defocus.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class ApertureRoutesTest {
  private static final int SIDE = 101;
  private static final byte[] LIGHT =
      Pictures.file(
          Pictures.paint(
              new Layout(SIDE, SIDE, Channels.GREY, SampleType.FLOAT),
              (x, y, _) -> x == 50 && y == 50 ? 1 : 0),
          "tiff");
  private static final Image SCENE = Pictures.night(90, 71);
  private static final byte[] SCENE_FILE = Pictures.file(SCENE, "png");
  private static final byte[] LETTER =
      Pictures.file(letter(Channels.GREY, SampleType.BYTE, (lit, _) -> lit), "png");

  private final Client client = RunningService.sharedClient();

  /** An L, with each channel's value chosen from whether a pixel is in it. */
  private static Image letter(Channels channels, SampleType sampleType, IntBinaryOperator value) {
    return Pictures.paint(
        new Layout(48, 48, channels, sampleType),
        (x, y, c) -> value.applyAsInt(x < 16 || y >= 32 ? 1 : 0, c));
  }

  private Answer through(byte[] aperture, String query) {
    return client.blur("radius=30&" + query, Form.imageWith(LIGHT, "aperture", aperture));
  }

  private double[][] weightsOfTerms(String query) {
    JsonNode terms = client.get("/v1/kernel?" + query).json().get("terms");
    double[][] weights =
        new double[terms.at("/0/vertical").size()][terms.at("/0/horizontal").size()];
    for (JsonNode term : terms) {
      for (int y = 0; y < weights.length; y++) {
        for (int x = 0; x < weights[y].length; x++) {
          weights[y][x] +=
              term.get("vertical").get(y).asDouble() * term.get("horizontal").get(x).asDouble();
        }
      }
    }
    return weights;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "radius=9",
        "radius=14&blades=3",
        "radius=11.5&blades=7&rotation=-100&roundness=0.3&aspect=2&transition=0.1"
      })
  void thePictureIsTheConvolutionWithThePublishedTerms(String query) {
    double[][] expected = Reference.blur(SCENE, 1, weightsOfTerms(query), Edge.MIRROR);
    assertThat(
            Reference.worstLevels(
                Pictures.plane(client.blur(query, SCENE_FILE).image(), 1), expected))
        .isLessThan(1);
  }

  @Test
  void aPolygonHasNoComponents() {
    JsonNode answer = client.get("/v1/kernel?blades=6").json();
    assertThat(answer.get("components")).isEmpty();
    assertThat(answer.get("taps")).isEmpty();
  }

  static Stream<Named<byte[]>> letters() {
    return Stream.of(
        Named.of("grey", LETTER),
        Named.of(
            "16 bits",
            Pictures.file(letter(Channels.GREY, SampleType.SHORT, (lit, _) -> lit), "png")),
        Named.of(
            "floats",
            Pictures.file(
                letter(Channels.GREY, SampleType.FLOAT, (lit, _) -> 1001 * lit - 1), "tiff")),
        Named.of(
            "blue",
            Pictures.file(
                letter(Channels.RGB, SampleType.BYTE, (lit, c) -> c == 2 ? lit : 0), "bmp")),
        Named.of(
            "JPEG", Pictures.file(letter(Channels.RGB, SampleType.BYTE, (lit, _) -> lit), "jpeg")),
        Named.of(
            "GIF", Pictures.file(letter(Channels.GREY, SampleType.BYTE, (lit, _) -> lit), "gif")),
        Named.of(
            "all opaque",
            Pictures.file(
                letter(Channels.RGBA, SampleType.BYTE, (lit, c) -> c == 3 ? 1 : lit), "png")),
        Named.of(
            "black on clear white",
            Pictures.file(
                letter(Channels.RGBA, SampleType.BYTE, (lit, c) -> c == 3 ? lit : 1 - lit),
                "png")));
  }

  @ParameterizedTest
  @MethodSource("letters")
  void aLightComesOutAsTheUploadedShape(byte[] file) {
    Answer answer = through(file, "");
    double[][] light = Pictures.plane(answer.image(), 0);
    double level = 1 / (60.0 * 60 * 5 / 9);
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        assertThat(light[30 + 20 * row][30 + 20 * column] / level)
            .isCloseTo(column == 0 || row == 2 ? 1 : 0, within(0.002));
      }
    }
    assertThat(answer.header("Defocus-Warning")).isNull();
  }

  @Test
  void anUploadTurnsClockwise() {
    double[][] light = Pictures.plane(through(LETTER, "rotation=90").image(), 0);
    assertThat(light[30][70]).isPositive();
    assertThat(light[70][70]).isZero();
  }

  @Test
  void aGreyPartComesOutAsGreyAsItWasDrawn() {
    byte[] halves =
        Pictures.file(Pictures.paint(20, 20, Channels.GREY, (x, _, _) -> x < 10 ? 1 : 0.6), "png");
    double[][] light = Pictures.plane(through(halves, "").image(), 0);
    assertThat(Reference.toSrgb(light[50][65] / light[50][35])).isCloseTo(0.6, within(0.002));
  }

  @Test
  void guessesAreStated() {
    Image darkOnWhite =
        Pictures.paint(30, 30, Channels.GREY, (x, y, _) -> Math.hypot(x - 15, y - 15) < 9 ? 0 : 1);
    assertThat(through(Pictures.file(darkOnWhite, "png"), "").header("Defocus-Warning"))
        .contains("dark on white", "invert");

    Image stray = letter(Channels.RGBA, SampleType.BYTE, (lit, c) -> c == 3 ? 1 : lit);
    stray.set(stray.layout().index(47, 0) + 3, 0);
    Answer answer = through(Pictures.file(stray, "png"), "");
    assertThat(answer.header("Defocus-Warning")).contains("transparent pixels were ignored");
    assertThat(Pictures.plane(answer.image(), 0)[30][70]).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"mask", "depth", "regions"})
  void whatIsFullyBlurredUnderAGuideIsThePlainBlur(String guide) {
    var form = Form.imageWith(SCENE_FILE, "aperture", LETTER);
    Image plain = client.blur("radius=8", form).image();
    byte[] map =
        Pictures.file(Pictures.paint(90, 71, Channels.GREY, (x, _, _) -> x >= 70 ? 1 : 0), "png");
    Image guided =
        switch (guide) {
          case "regions" -> client.blur("radius=8&regions=0,0,70,71", form).image();
          case "depth" ->
              client.blur("radius=8&focus=1&focusRange=0", form.file(guide, "c", map)).image();
          default -> client.blur("radius=8", form.file(guide, "c", map)).image();
        };
    for (int y = 0; y < 71; y++) {
      for (int x = 0; x < 50; x++) {
        assertThat(Pictures.levels(guided, x, y)[0])
            .isCloseTo(Pictures.levels(plain, x, y)[0], within(1));
      }
      assertThat(Pictures.levels(guided, 85, y)).isEqualTo(Pictures.levels(SCENE, 85, y));
    }
  }

  @Test
  void radiusZeroChangesNothing() {
    var form = Form.imageWith(SCENE_FILE, "aperture", LETTER);
    assertThat(Pictures.worstLevels(client.blur("radius=0", form).image(), SCENE)).isZero();
  }

  @ParameterizedTest
  @CsvSource({"kernel,300", "bokeh,301"})
  void previewsShowThePolygonTheRightWayUp(String view, int size) {
    double[][] picture =
        Pictures.plane(
            client.get("/v1/kernel/preview?blades=3&view=" + view + "&size=" + size).image(), 0);
    double dark = view.equals("kernel") ? 0.5 : 0;
    assertThat(picture[75][150]).isGreaterThan(0.99);
    assertThat(picture[220][150]).isCloseTo(dark, within(0.003));
    assertThat(picture[185][90]).isGreaterThan(0.99);
    assertThat(picture[115][90]).isCloseTo(dark, within(0.003));
    for (double[] row : picture) {
      for (int x = 0; x < size; x++) {
        assertThat(row[x]).isCloseTo(row[size - 1 - x], within(0.004));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "blades=2, from 3 to 12",
    "blades=13, from 3 to 12",
    "blades=6&roundness=1.1, from 0 to 1",
    "blades=6&rotation=361, from -360 to 360",
    "blades=6&kernel=disc, exclude one another",
    "'blades=6&profile=1,1', exclude one another",
    "'blades=6&coefficients=1,0,1,0', exclude one another",
    "blades=6&components=3, components has no effect",
    "blades=6&ringWeight=3, ringWeight has no effect",
    "blades=6&scale=3, scale has no effect",
    "roundness=0.5, without blades",
    "rotation=10, without blades or an aperture",
    "aperture=2.8, fNumber"
  })
  void contradictionsAreNamedOnEveryRoute(String query, String cause) {
    assertThat(client.blur(query, SCENE_FILE).problem(400)).contains(cause);
    assertThat(client.get("/v1/kernel?" + query).problem(400)).contains(cause);
    assertThat(client.get("/v1/kernel/preview?" + query).problem(400)).contains(cause);
  }

  @Test
  void aPolygonHasOnlyTwoViews() {
    assertThat(client.get("/v1/kernel/preview?blades=6&view=profile").problem(400))
        .contains("view=kernel or view=bokeh");
    assertThat(client.get("/v1/kernel/preview?blades=6&component=0").problem(400))
        .contains("no components");
  }

  @Test
  void anUploadsFaultsAreItsOwn() {
    assertThat(through(LETTER, "blades=5").problem(400)).contains("aperture and blades exclude");
    assertThat(through(LETTER, "kernel=ring").problem(400)).contains("aperture and kernel exclude");
    assertThat(through(LETTER, "roundness=1").problem(400)).contains("without blades");
    assertThat(through("f/2.8".getBytes(UTF_8), "").problem(400)).contains("fNumber");
    assertThat(through(new byte[200], "").problem(415)).startsWith("The aperture");
    assertThat(through(Arrays.copyOf(LETTER, LETTER.length - 30), "").problem(422))
        .startsWith("The aperture");
    for (Image dark :
        List.of(
            letter(Channels.GREY, SampleType.BYTE, (_, _) -> 0),
            letter(Channels.RGBA, SampleType.BYTE, (_, c) -> c == 3 ? 0 : 1))) {
      assertThat(through(Pictures.file(dark, "png"), "").problem(422)).contains("no light through");
    }
  }
}
