package dev.defocus.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.adobe.internal.xmp.XMPMetaFactory;
import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class EmbeddedTest {
  private static final String DEPTH = "embedded=depth&focus=0&focusRange=0&view=radius";

  /** 2 pixels of blur for each dioptre, on a picture whose longer side is 96. */
  private static final String CAMERA =
      "embedded=depth&view=radius&radius=4&fNumber=1&focalLength=100&sensorWidth=240";

  private final Client client = RunningService.sharedClient();

  private Answer inspect(byte[] file) {
    return client.inspect("", file);
  }

  private List<String> embedded(byte[] file) {
    return inspect(file).json().get("embedded").valueStream().map(JsonNode::stringValue).toList();
  }

  private static void assertShows(Answer answer, int width, int height, Pictures.Painter expected) {
    Image image = answer.image();
    assertThat(image.layout())
        .isEqualTo(new Layout(width, height, Channels.GREY, SampleType.SHORT));
    assertThat(Pictures.worstLevels(image, Pictures.paint(image.layout(), expected))).isLessThan(6);
  }

  @Test
  void anAppleJpegsMapsAreToldApartAndTurnedWithIt() {
    byte[] file = Portraits.apple(6, "disparity");
    assertThat(inspect(file).text())
        .isEqualTo(
            "{\"format\":\"jpeg\",\"width\":64,\"height\":96,\"frames\":1,\"bitDepth\":8,"
                + "\"alpha\":false,\"hdr\":false,\"embedded\":[\"depth\",\"matte\"]}");
    assertShows(client.blur(DEPTH, file), 64, 96, (_, y, _) -> y / 95.0);
    assertShows(client.blur(DEPTH + "&invert=true", file), 64, 96, (_, y, _) -> 1 - y / 95.0);
    assertShows(
        client.blur("embedded=matte&view=radius", file), 64, 96, (x, _, _) -> x < 32 ? 1 : 0);
  }

  @Test
  void applesRangesGiveDistances() {
    Answer answer = client.blur(CAMERA + "&focusDistance=4", Portraits.apple(1, "disparity"));
    assertShows(answer, 96, 64, (x, _, _) -> x / 95.0 / 2);
    assertThat(answer.header("Defocus-Warning")).contains("not true metres");
    assertShows(
        client.blur(DEPTH, Portraits.apple(1, "depth")),
        96,
        64,
        (x, _, _) -> (1 / (0.25 + x / 95.0) - 0.8) / 3.2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"portrait-tone-mapped.heic", "portrait-maps-unturned.heic"})
  @Tag("libraries")
  void aHeicsMapsComeUpright(String name) {
    Coding.needsLibheif();
    byte[] file = Coding.fixture(name);
    assertThat(embedded(file)).containsExactly("depth", "matte", "gainMap");
    assertShows(client.blur(DEPTH, file), 64, 128, (_, y, _) -> y / 127.0);
    assertShows(
        client.blur("embedded=matte&view=radius", file), 64, 128, (x, _, _) -> x < 32 ? 1 : 0);
    Answer metric = client.blur(CAMERA + "&focusDistance=2", file);
    assertShows(metric, 64, 128, (_, y, _) -> Math.abs(y / 127.0 - 0.25) * 2 / 3);
    assertThat(metric.header("Defocus-Warning")).isNull();
  }

  static List<byte[]> googles() {
    return List.of(
        Portraits.lensBlur("RangeInverse", 0),
        Portraits.dynamicDepth(true, false, 0),
        Portraits.dynamicDepth(false, false, 0),
        Portraits.dynamicDepth(true, true, 0));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("googles")
  void googlesBlackIsNearAndItsOriginalIsUsed(byte[] file) {
    assertThat(embedded(file)).startsWith("depth");
    assertShows(client.blur(DEPTH, file), 96, 64, (x, _, _) -> 1 - x / 95.0);
    assertShows(client.blur(CAMERA + "&focusDistance=1", file), 96, 64, (x, _, _) -> 0.4 * x / 95);
    assertThat(Pictures.levels(client.blur("embedded=depth", file).image(), 9, 9))
        .containsExactly(Portraits.ORIGINAL);
    assertThat(Pictures.levels(client.blur("", file).image(), 9, 9))
        .containsExactly(Portraits.SHOWN);
  }

  @Test
  void aLinearRangeIsOfDistances() {
    assertShows(
        client.blur(DEPTH, Portraits.lensBlur("RangeLinear", 0)),
        96,
        64,
        (x, _, _) -> (1 / (1 + 4 * x / 95.0) - 0.2) / 0.8);
  }

  @Test
  void whatIsMissingIsExplained() {
    assertThat(client.blur("embedded=matte", Portraits.dynamicDepth(true, true, 0)).problem(422))
        .contains("no portrait matte", "a depth map and a gain map", "embedded=depth");
    assertThat(
            client.blur("embedded=depth", Pictures.file(Pictures.night(9, 9), "png")).problem(422))
        .contains("PNG file has no depth map", "only its picture");
  }

  @Test
  void promisesThatAFileDoesNotKeepSpoilOnlyItsDepth() {
    Map.of(
            "XMP promises", Portraits.lensBlur("RangeInverse", 1),
            "does not hold", Portraits.dynamicDepth(true, false, Integer.MAX_VALUE / 2))
        .forEach(
            (cause, file) -> {
              assertThat(client.blur("embedded=depth", file).problem(422)).contains(cause);
              assertThat(embedded(file)).isEmpty();
              assertThat(client.blur("", file).status()).isEqualTo(200);
            });
  }

  @Test
  void xmpIsNeverFollowedOrRemembered(@TempDir Path folder) throws IOException {
    Path secret =
        Files.writeString(
            folder.resolve("map"), Base64.getEncoder().encodeToString(Portraits.flat(9)));
    String depth =
        "<rdf:Description xmlns:D='http://ns.google.com/photos/1.0/depthmap/'>%s</rdf:Description>";
    byte[] entity =
        Coding.join(
            ("<!DOCTYPE x [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]>").getBytes(UTF_8),
            Portraits.packet(depth.formatted("<D:Data>&e;</D:Data>")));
    byte[] deep = Portraits.packet(depth.formatted("<D:a>".repeat(5000) + "</D:a>".repeat(5000)));
    for (byte[] packet : List.of(entity, deep)) {
      assertThat(
              client
                  .blur("embedded=depth", Portraits.withXmp(Portraits.flat(9), packet))
                  .problem(422))
          .contains("XMP is malformed");
    }
    byte[] novel =
        Portraits.packet(
            "<rdf:Description xmlns:n='urn:novel/' n:a='1'><n:b>2</n:b></rdf:Description>");
    assertThat(embedded(Portraits.withXmp(Portraits.flat(9), novel))).isEmpty();
    assertThat(XMPMetaFactory.getSchemaRegistry().getNamespacePrefix("urn:novel/")).isNull();
  }

  @Test
  void inspectTakesAFormAndNothingButAnImage() {
    byte[] png =
        Pictures.file(Pictures.night(new Layout(7, 5, Channels.RGBA, SampleType.SHORT), 1), "png");
    Form form = Form.image(png);
    assertThat(client.send("POST", "/v1/inspect", form.bytes(), "Content-Type", Form.TYPE).text())
        .contains("\"png\"", "\"width\":7", "\"bitDepth\":16", "\"alpha\":true");
    assertThat(client.send("POST", "/v1/inspect?radius=3", png).problem(400))
        .contains("only an image");
    assertThat(inspect(new byte[0]).problem(400)).contains("No image");
    assertThat(inspect("%PDF".getBytes(UTF_8)).problem(415)).contains("PDF");
  }
}
