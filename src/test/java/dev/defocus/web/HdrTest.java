package dev.defocus.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.GainMaps;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.Tool;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HdrTest {
  private static final Image LAMPS = Lights.lamps(150, 110);
  private static final Image BLURRED = Lights.blurred(LAMPS, 6);
  private static final Layout PIXEL = new Layout(1, 1, Channels.RGB, SampleType.SHORT);

  private final Client client = RunningService.sharedClient();

  private Image light(byte[] file) {
    return client.blur("radius=0&hdr=true&format=tiff", file).image();
  }

  private static String text(byte[] file) {
    return new String(file, ISO_8859_1);
  }

  @ParameterizedTest
  @CsvSource({
    "16, 0.58069, 1",
    "16, 1, 49.261",
    "18, 0.75, 1.0007",
    "18, 1, 4.9261",
    "18, 0.5, 0.24974"
  })
  void whiteIs203Nits(int transfer, double value, double expected) {
    for (Channels channels : List.of(Channels.RGB, Channels.GREY)) {
      byte[] file = Lights.png(PIXEL.with(channels), 9, transfer, (_, _, _) -> value);
      assertThat(Lights.most(light(file))).isCloseTo(expected, within(2e-3 * expected));
    }
  }

  @Test
  void hlgDarkensAColourByItsLuminanceAndFloatsHaveSrgbsPrimaries() {
    Image red = light(Lights.png(PIXEL, 9, 18, (_, _, c) -> c == 0 ? 1 : 0));
    // BT.2020's red in BT.709, from ITU-R BT.2087 and BT.2407.
    double[] primary = {1.6605, -0.1246, -0.0182};
    for (int c = 0; c < 3; c++) {
      assertThat(Lights.at(red, 0, 0, c))
          .isCloseTo(1000 / 203.0 * Math.pow(0.2627, 0.2) * primary[c], within(0.003));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 9, 30})
  void pqIsBlurredAtItsRealStrengthAndStaysPq(double radius) {
    byte[] png = client.blur("radius=" + radius, Lights.pqPng(LAMPS)).ok();
    assertThat(text(png)).contains("cICP\1\20\0\1");
    Image actual = Lights.map(Pictures.read(png), Lights::ofPq);
    assertThat(Lights.worstLevels(actual, Lights.blurred(LAMPS, radius))).isLessThan(0.1);
  }

  @Test
  void everyLevelOfPqSurvivesBeingMadeLight() {
    Pictures.Painter levels = (x, y, _) -> (256 * y + x) / 65535.0;
    var layout = new Layout(256, 256, Channels.GREY, SampleType.SHORT);
    byte[] floats = client.blur("radius=0&format=tiff", Lights.png(layout, 1, 16, levels)).ok();
    Image again = client.blur("radius=0&format=png&hdr=true", floats).image();
    assertThat(Pictures.worstLevels(again, Pictures.paint(layout, levels))).isZero();
  }

  @Test
  void withoutHdrPqHasASoftShoulder() {
    byte[] ramp = Lights.png(PIXEL.sized(400, 1), 1, 16, (x, _, _) -> Lights.toPq(x / 50.0));
    Answer answer = client.blur("radius=0&hdr=false", ramp);
    assertThat(text(answer.ok())).doesNotContain("cICP");
    double[] shown = Reference.map(Pictures.plane(answer.image(), 1), Reference::toLinear)[0];
    assertThat(shown[25]).isCloseTo(0.5, within(1e-3));
    assertThat(shown[50]).isBetween(0.7, 0.9);
    assertThat(shown[399]).isBetween(0.95, 0.999);
    for (int x = 2; x < shown.length; x++) {
      assertThat(shown[x] - shown[x - 1])
          .isPositive()
          .isLessThan(shown[x - 1] - shown[x - 2] + 2e-4);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "&width=75",
        "&blades=5",
        "&tilt=0",
        "&regions=0,0,70,60",
        "&gamma=3",
        "&highlights=0.3"
      })
  void ultraHdrIsTheOrdinaryAnswerWithAMapThatLeadsToAllOfTheLight(String more) {
    byte[] source =
        client.blur("radius=0&hdr=true&format=jpeg&quality=100", Lights.tiff(LAMPS)).ok();
    String query = "radius=6&quality=98" + more;
    byte[] file = client.blur(query + "&hdr=true", source).ok();
    assertThat(Pictures.worstLevels(Pictures.read(file), client.blur(query, source).image()))
        .isZero();
    Image expected = client.blur(query + "&hdr=true&format=tiff", source).image();
    assertThat(Lights.meanError(Lights.ofUltraHdr(file), expected)).isLessThan(0.025);
    assertThat(Lights.meanError(light(file), Lights.ofUltraHdr(file))).isLessThan(0.002);
  }

  @Test
  void aGainMapsLightIsBlurredAsAnyOther() {
    byte[] source =
        client.blur("radius=0&hdr=true&format=jpeg&quality=100", Lights.tiff(LAMPS)).ok();
    Image actual = client.blur("radius=6&hdr=true&format=tiff", source).image();
    assertThat(Lights.worstLevels(actual, Lights.blurred(light(source), 6))).isLessThan(0.1);
    assertThat(Lights.meanError(actual, BLURRED)).isLessThan(0.02);
  }

  @Test
  void exifToolFindsBothPicturesOfUltraHdr(@TempDir Path folder) throws Exception {
    byte[] file = client.blur("radius=6&hdr=true&format=jpeg", Lights.tiff(LAMPS)).ok();
    int second = text(file).lastIndexOf("\377\330\377", text(file).indexOf("GainMapMax"));
    assertThat(
            Tool.of("exiftool", folder)
                .given("a.jpg", file)
                .run("-a -s3 -MPImageStart -MPImageLength -DirectoryItemLength a.jpg")
                .lines())
        .containsExactlyInAnyOrderElementsOf(
            Stream.of(0, second, second, file.length - second, file.length - second)
                .map(String::valueOf)
                .toList());
  }

  @Test
  void whatShowsThroughAlphaGainsNothing() {
    Image veil =
        Pictures.paint(
            new Layout(48, 16, Channels.GREY_ALPHA, SampleType.FLOAT),
            (x, _, c) -> c == 0 ? 5 : Math.floor(x / 16.0) / 2);
    Image light =
        Lights.ofUltraHdr(
            client.blur("radius=0&hdr=true&format=jpeg&background=000", Lights.tiff(veil)).ok());
    assertThat(Lights.at(light, 8, 8, 0)).isCloseTo(0, within(0.002));
    assertThat(Lights.at(light, 24, 8, 0)).isCloseTo(Reference.toLinear(0.5) + 2, within(0.05));
    assertThat(Lights.at(light, 40, 8, 0)).isCloseTo(5, within(0.1));
  }

  @Test
  void onAnOrdinaryFileHdrKeepsWhatHighlightsAdd() {
    byte[] lamps =
        Pictures.file(
            Pictures.paint(150, 110, Channels.RGB, (x, y, _) -> x / 4 == 9 && y / 4 == 9 ? 1 : 0.1),
            "png");
    String query = "radius=8&highlights=1&format=tiff";
    assertThat(Lights.most(client.blur(query + "&hdr=true", lamps).image()))
        .isCloseTo(40 * 16 / (Math.PI * 64), within(0.2));
    assertThat(client.blur("radius=8&hdr=true", lamps).header("Defocus-Warning"))
        .contains("no gain map");
  }

  @Test
  void floatsKeepTheirLightUnlessHdrIsFalse() {
    assertThat(Lights.most(client.blur("radius=2", Lights.tiff(LAMPS)).image())).isGreaterThan(8);
    assertThat(Lights.most(client.blur("radius=2&hdr=false", Lights.tiff(LAMPS)).image()))
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "format=webp, WebP",
    "format=png&bitDepth=8, bitDepth",
    "format=tiff&bitDepth=16, bitDepth"
  })
  void anOutputThatCannotHoldItIsRefusedOnlyIfItWasAskedFor(String output, String words) {
    byte[] pq = Lights.pqPng(LAMPS);
    assertThat(client.blur("hdr=true&" + output, pq).problem(400)).contains(words);
    assertThat(client.blur(output, pq).ok()).isEqualTo(client.blur("hdr=false&" + output, pq).ok());
  }

  @Test
  void aWebpIsToldToAskForAnotherFormat() {
    assertThat(client.blur("hdr=true", Coding.fixture("alpha.webp")).problem(400))
        .contains("format=");
  }

  @Test
  void aFewNansAreMendedAndManyAreRefused() {
    var layout = new Layout(60, 40, Channels.RGB, SampleType.FLOAT);
    double[] faults = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    Image spotted = Pictures.paint(layout, (x, y, c) -> x % 30 < 2 && y < 2 ? faults[c] : 2 + c);
    Answer answer = client.blur("radius=4", Lights.tiff(spotted));
    assertThat(answer.header("Defocus-Warning")).contains("NaN", "(24)");
    assertThat(Lights.meanError(answer.image(), Pictures.paint(layout, (_, _, c) -> 2 + c)))
        .isLessThan(1e-5);
    Image ruined = Pictures.paint(layout, (x, _, _) -> x < 20 ? Double.NaN : 1);
    assertThat(client.blur("", Lights.tiff(ruined)).problem(422)).contains("NaN");
  }

  @Test
  void inspectingSaysWhetherThereIsLightAboveWhite() {
    Function<byte[], Boolean> hdr = file -> client.inspect("", file).json().get("hdr").asBoolean();
    assertThat(Stream.of(Lights.pqPng(LAMPS), Lights.tiff(LAMPS), GainMaps.ultraHdr()).map(hdr))
        .containsOnly(true);
    assertThat(Stream.of(Portraits.flat(9), GainMaps.ultraHdr("", "")).map(hdr))
        .containsOnly(false);
  }

  @Test
  @Tag("slow")
  void withoutItsLibraryAFormatSaysWhatToInstall() {
    try (var service = RunningService.start("defocus.native-codecs=false")) {
      Client bare = service.client();
      byte[] exr = bare.blur("radius=0&format=exr", Lights.tiff(LAMPS)).ok();
      assertThat(bare.blur("", exr).problem(415)).contains("libopenexr");
      assertThat(bare.blur("", new byte[] {-1, 10, 0, 0}).problem(415)).contains("libjxl");
      assertThat(bare.blur("format=avif", Lights.tiff(LAMPS)).problem(415)).contains("libheif");
      assertThat(bare.get("/v1/capabilities").json().at("/formats/write").toString())
          .contains("exr")
          .doesNotContain("avif");
    }
  }
}
