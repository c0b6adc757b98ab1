package dev.defocus.web.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Form;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.TinyModel;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Estimated depth and subjects, with stand-ins for the recommended models. */
class PortraitTest extends ModelsTestBase {
  /** A red disc on the left, before a striped wall. */
  private static final byte[] SCENE =
      png(
          320,
          200,
          (x, y, c) ->
              Math.hypot(x - 110, y - 100) < 50
                  ? (c == 0 ? 1 : 0.6 + 0.2 * (y % 2))
                  : c == 0 ? 0 : x / 3 % 2);

  @BeforeAll
  void install() {
    TinyModel.depthAnything().installIn(models, "depth");
    TinyModel.modnet().installIn(models, "subject");
  }

  @ParameterizedTest
  @ValueSource(strings = {"depth", "subject", "depth,subject"})
  void theSubjectKeepsItsPixelsAndTheRestIsBlurred(String estimate) {
    Answer answer = client.blur("radius=12&estimate=" + estimate, SCENE);

    Image result = answer.image();
    Image plain = client.blur("radius=12", SCENE).image();
    assertThat(
            Pictures.worstLevels(
                Pictures.crop(result, 80, 70, 60, 60),
                Pictures.crop(Pictures.read(SCENE), 80, 70, 60, 60)))
        .isZero();
    assertThat(
            Pictures.meanLevels(
                Pictures.crop(result, 200, 20, 90, 160), Pictures.crop(plain, 200, 20, 90, 160)))
        .isLessThan(6);
    assertThat(answer.warningCodes()).isEmpty();
    assertThat(answer.header("Server-Timing"))
        .containsPattern("decode;dur=.*, estimate;dur=.*, blur;dur=");
  }

  @Test
  void theFocusIsAutomaticUnlessOneIsGiven() {
    String[] point = client.blur("estimate=depth", SCENE).header("Defocus-Focus").split(",", -1);

    assertThat(
            Math.hypot(
                320 * Double.parseDouble(point[0]) - 110, 200 * Double.parseDouble(point[1]) - 100))
        .isLessThan(45);
    double[][] onTheWall = shares("estimate=depth&focusPoint=0.9,0.5", SCENE);
    assertThat(onTheWall[100][280]).isZero();
    assertThat(onTheWall[100][110]).isGreaterThan(0.9);
  }

  @Test
  void depthFollowsTheModelsOutput() {
    byte[] ramp = png(300, 100, (x, _, c) -> c == 0 ? x / 299.0 : 0.5);

    double[][] depth = Pictures.plane(client.blur("estimate=depth&view=depth", ramp).image(), 0);

    for (int x = 10; x < 290; x++) {
      assertThat(depth[50][x]).isCloseTo(x / 299.0, within(0.01));
    }
  }

  @Test
  void anEstimateGoesWithAMapOfTheOtherKind() {
    byte[] rightHalf = png(32, 20, (x, _, _) -> x >= 24 ? 1 : 0);

    double[][] withMask =
        Pictures.plane(
            client
                .blur(
                    "estimate=depth&focus=1&view=radius", Form.imageWith(SCENE, "mask", rightHalf))
                .image(),
            0);
    double[][] withDepth =
        Pictures.plane(
            client
                .blur(
                    "estimate=subject&focus=1&view=radius",
                    Form.imageWith(SCENE, "depth", rightHalf))
                .image(),
            0);

    for (double[][] shares : List.of(withMask, withDepth)) {
      assertThat(List.of(shares[100][110], shares[100][300])).containsOnly(0.0);
      assertThat(shares[100][20]).isGreaterThan(0.9);
    }
  }

  @Test
  void anEstimatedMaskIsUsedAsOneThatIsSent() {
    String query = "radius=9&highlights=auto&grain=3";
    byte[] mask = client.blur("estimate=subject&view=radius&invert=true", SCENE).ok();

    assertThat(
            Pictures.meanLevels(
                client.blur(query + "&estimate=subject", SCENE).image(),
                client.blur(query, Form.imageWith(SCENE, "mask", mask)).image()))
        .isLessThan(0.3);
  }

  @Test
  void aFaintMaskIsNoSubject() {
    byte[] faint = png(60, 40, (x, _, _) -> x < 30 ? 0.3 : 0);

    assertThat(client.blur("estimate=subject", faint).warningCodes())
        .containsExactly("mask-without-subject");
  }

  @Test
  void specksAreNoSubject() {
    assertThat(
            client
                .blur("estimate=subject", png(300, 200, (x, y, _) -> x < 10 && y / 10 == 9 ? 1 : 0))
                .warningCodes())
        .containsExactly("mask-without-subject");
  }

  /** The red that the subject model saw at a pixel, which must lie between 0.05 and 0.85. */
  private double seenRed(byte[] file, int x, int y) {
    return 0.05 + 0.8 * (0.012 + 0.976 * (1 - shares("estimate=subject", file)[y][x]));
  }

  private static byte[] flat(Channels channels, SampleType type, double... values) {
    return Pictures.file(
        Pictures.paint(new Layout(24, 16, channels, type), (_, _, c) -> values[c]), "png");
  }

  @Test
  void theModelSeesSrgbWhateverTheFileHolds() {
    var layout = new Layout(24, 16, Channels.RGB, SampleType.SHORT);
    double light = Reference.toLinear(0.6);
    // Red in sRGB is 1.2249 of Display P3's red, less 0.2249 of its green.
    double fromP3 = Reference.toSrgb(1.2249 * light - 0.2249 * Reference.toLinear(0.3));

    assertThat(seenRed(flat(Channels.RGB, SampleType.SHORT, 0.6, 0, 1), 9, 9))
        .isCloseTo(0.6, within(0.005));
    assertThat(seenRed(flat(Channels.GREY, SampleType.BYTE, 0.6), 9, 9))
        .isCloseTo(0.6, within(0.005));
    assertThat(seenRed(flat(Channels.RGBA, SampleType.BYTE, 0.8, 1, 1, 0.4), 9, 9))
        .isCloseTo(Reference.toSrgb(0.4 * Reference.toLinear(0.8) + 0.6 * 0.2), within(0.005));
    assertThat(seenRed(Lights.png(layout, 12, 13, (_, _, c) -> c == 0 ? 0.6 : 0.3), 9, 9))
        .isCloseTo(fromP3, within(0.005));
    Image floats = Pictures.paint(layout.with(SampleType.FLOAT), (_, _, _) -> light);
    assertThat(seenRed(Lights.tiff(floats), 9, 9)).isCloseTo(0.6, within(0.005));
    assertThat(seenRed(Lights.pqPng(floats), 9, 9)).isCloseTo(0.6, within(0.005));
  }

  @Test
  void lightAboveWhiteIsToneMappedAndNotClipped() {
    Image green =
        Pictures.paint(
            new Layout(24, 16, Channels.RGB, SampleType.FLOAT), (_, _, c) -> c == 1 ? 8 : 2);

    assertThat(seenRed(Lights.tiff(green), 9, 9)).isCloseTo(Reference.toSrgb(0.25), within(0.02));
  }

  @Test
  void theModelSeesThePictureUpright() {
    byte[] turned = Coding.withOrientation(png(60, 40, (x, _, _) -> x < 20 ? 1 : 0), 6);

    double[][] shares = shares("estimate=subject", turned);

    assertThat(List.of(shares[8][20], shares[50][20])).containsExactly(0.0, 1.0);
  }

  /** The strip is shrunk along its length, and enlarged across it. */
  @ParameterizedTest
  @CsvSource({"2300, 1700", "9000, 20"})
  void fineStripesDoNotAlias(int width, int height) {
    double[][] shares = shares("estimate=subject", png(width, height, (x, _, _) -> x % 2));

    double expected = 1 - ((Reference.toSrgb(0.5) - 0.05) / 0.8 - 0.012) / 0.976;
    for (int x = 40; x < width - 40; x++) {
      assertThat(shares[height / 2][x]).isCloseTo(expected, within(0.02));
    }
  }

  @Test
  void aDraftIsTheSameWhetherOrNotItsEstimateWasKept() {
    byte[] photo = Pictures.file(Pictures.night(1600, 1200), "jpeg");
    String query = "estimate=depth&width=300&precision=draft";
    double before = client.metric("defocus_stage_seconds_count{stage=\"estimate\"}");

    assertThat(client.blur(query, photo).ok()).isEqualTo(client.blur(query, photo).ok());

    client.blur("radius=1", SCENE).ok();
    assertThat(client.metric("defocus_stage_seconds_count{stage=\"estimate\"}"))
        .isEqualTo(before + 2);
  }

  @Test
  void aCameraWarnsThatTheDistancesAreGuessed() {
    assertThat(client.blur("estimate=depth&fNumber=2", SCENE).warningCodes())
        .contains("map-not-metric");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "estimate=deep | one of depth, subject, faces",
        "estimate=depth,faces | faces alone",
        "estimate=depth&embedded=depth | embedded and estimate exclude",
        "estimate=faces&embedded=matte | embedded and estimate exclude",
        "estimate=faces&regions=1,1,5,5 | estimate and regions exclude",
        "estimate=faces&fit=pad&width=9&height=9 | would hide nothing",
        "estimate=subject&tilt=3 | estimate and tilt exclude",
        "estimate=subject&focus=1 | focus has no effect",
        "estimate=depth&fill=000 | fill has no effect",
        "estimate=depth&depthType=distance | depthType has no effect"
      })
  void conflictsAreNamed(String query, String words) {
    assertThat(client.blur(query, SCENE).problem(400)).contains(words);
  }

  @Test
  void aModelThatIsNotInstalledIsNamedWithTheCommandThatGetsIt() {
    for (Answer answer :
        List.of(client.blur("estimate=faces", SCENE), inspect("estimate=faces", SCENE))) {
      assertThat(answer.code(400)).isEqualTo("model-missing");
      assertThat(answer.problem(400)).contains("models pull faces");
    }
    JsonNode listed = client.get("/v1/capabilities").json().get("models");
    assertThat(listed.propertyNames()).containsExactly("depth", "subject");
    assertThat(listed.at("/subject/file").asString()).isEqualTo("subject/model.onnx");
    assertThat(
            RunningService.sharedClient().get("/v1/capabilities").json().get("models").toString())
        .isEqualTo("{}");
  }
}
