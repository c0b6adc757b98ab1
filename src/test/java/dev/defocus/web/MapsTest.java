package dev.defocus.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.tiff.TiffCodec;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.work.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MapsTest {
  private static final Image SCENE = Pictures.night(120, 60);
  private static final byte[] FILE = Pictures.file(SCENE, "png");
  private static final byte[] LEFT_IS_NEAR =
      Pictures.file(Pictures.paint(60, 30, Channels.GREY, (x, _, _) -> x < 30 ? 1 : 0), "png");

  private final Client client = RunningService.sharedClient();

  private Answer blur(String query, String part, byte[] map) {
    return client.blur(query, new Form().file("image", "a.png", FILE).file(part, "map", map));
  }

  private static boolean isSharpAt(Image blurred, int x) {
    return IntStream.range(0, 60)
        .allMatch(y -> blurred.run(x, y, 20).mismatch(SCENE.run(x, y, 20)) == -1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          depth | focus=1                       | true  | false
          depth | focus=1&invert=true           | false | true
          depth | focusPoint=0.9,0.5            | false | true
          depth | focus=0.5&focusRange=0.5      | true  | true
          mask  | highlights=1                  | true  | false
          mask  | invert=true                   | false | true
          """)
  void parametersChooseWhatIsSharp(String part, String query, boolean left, boolean right) {
    Image blurred = blur(query, part, LEFT_IS_NEAR).image();
    assertThat(List.of(isSharpAt(blurred, 0), isSharpAt(blurred, 100)))
        .containsExactly(left, right);
  }

  @Test
  void aFloatMapInOtherUnitsIsScaledAndSaysSo() throws IOException {
    Image metres =
        Pictures.paint(
            new Layout(60, 30, Channels.GREY, SampleType.FLOAT), (x, _, _) -> x < 30 ? 2 : 40);
    var tiff = new ByteArrayOutputStream();
    new Codecs(false)
        .encode(
            metres, new OutputPlan(TiffCodec.OUTPUT, OutputSettings.DEFAULT), tiff, Workers.SERIAL);
    Answer answer = blur("focus=1&invert=true", "depth", tiff.toByteArray());
    assertThat(answer.ok()).isEqualTo(blur("focus=1", "depth", LEFT_IS_NEAR).ok());
    assertThat(answer.header("Defocus-Warning")).contains("scaled");
  }

  @Test
  void faultsNameTheMap() {
    assertThat(blur("", "depth", Pictures.file(Pictures.night(30, 60), "png")).problem(422))
        .contains("The depth map is 30 x 60", "120 x 60");
    assertThat(blur("", "mask", Arrays.copyOf(FILE, 300)).problem(422)).startsWith("The mask");
    assertThat(blur("", "depth", "%PDF-1.7".getBytes(UTF_8)).problem(415))
        .startsWith("The depth map");
  }

  @Test
  void anEmptyFileIsAnErrorUnlessNoneWasChosen() {
    for (String part : List.of("depth", "mask", "aperture")) {
      var named = Form.image(FILE).file(part, "map.png", new byte[0]);
      Answer refused = client.blur("", named);
      assertThat(refused.code(400)).isEqualTo("empty-file");
      assertThat(refused.problem(400)).contains(part + " file is empty");
      var unchosen = Form.image(FILE).file(part, "", new byte[0]);
      assertThat(client.blur("", unchosen).ok()).isEqualTo(client.blur("", FILE).ok());
    }
  }

  @Test
  void contradictionsAreErrors() {
    assertThat(blur("focus=1", "mask", LEFT_IS_NEAR).problem(400)).contains("focus has no effect");
    assertThat(client.blur("invert=true", FILE).problem(400)).contains("invert has no effect");
    assertThat(blur("focus=1&focusPoint=0,0", "depth", LEFT_IS_NEAR).problem(400))
        .contains("exclude");
    assertThat(blur("tilt=0", "mask", LEFT_IS_NEAR).problem(400)).contains("exclude");
  }
}
