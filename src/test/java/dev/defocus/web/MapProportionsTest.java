package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Maps whose proportions are not quite the picture's. */
class MapProportionsTest {
  private final Client client = RunningService.sharedClient();

  /** A slope that tells every turn and mirror image from the others. */
  private static byte[] slope(int width, int height) {
    return Pictures.file(
        Pictures.paint(
            width,
            height,
            Channels.GREY,
            (x, y, _) -> 0.6 * (x + 0.5) / width + 0.3 * (y + 0.5) / height),
        "png");
  }

  private Answer radii(byte[] photo, byte[] map) {
    return client.blur(
        "view=radius&focus=0&focusRange=0&depthType=disparity",
        Form.imageWith(photo, "depth", map));
  }

  /** The photo is the same slope, so the map must come out as the photo does. */
  private static void assertLiesOver(Answer answer, byte[] photo) {
    Image radii = answer.image();
    double[][] upright = Pictures.plane(Coding.decode(photo), 0);
    Image expected = Pictures.paint(radii.layout(), (x, y, _) -> upright[y][x]);
    assertThat(Pictures.worstLevels(radii, expected)).isLessThan(3);
  }

  @ParameterizedTest
  @CsvSource({
    "320, 240, 320, 256",
    "320, 240, 320, 192",
    "300, 200, 512, 384",
    "180, 320, 256, 512",
    "320, 180, 384, 192",
    "300, 100, 224, 84"
  })
  void roundedSidesAreStretched(int width, int height, int mapWidth, int mapHeight) {
    byte[] photo = slope(width, height);
    Answer answer = radii(photo, slope(mapWidth, mapHeight));
    assertLiesOver(answer, photo);
    assertThat(answer.warningCodes()).containsExactly("map-stretched");
  }

  @ParameterizedTest
  @CsvSource({
    "320, 240, 1024, 576",
    "320, 180, 320, 240",
    "320, 240, 256, 320",
    "320, 240, 321, 257"
  })
  void theMapOfAnotherPictureIsRefused(int width, int height, int mapWidth, int mapHeight) {
    assertThat(radii(slope(width, height), slope(mapWidth, mapHeight)).code(422))
        .isEqualTo("map-wrong-proportions");
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6, 7, 8})
  void aMapOfThePictureAsStoredIsTurned(int orientation) {
    byte[] photo = Coding.withOrientation(slope(160, 120), orientation);
    Answer turned = radii(photo, slope(80, 60));
    assertLiesOver(turned, photo);
    assertThat(turned.warningCodes()).containsExactly("map-turned");

    Answer rounded = radii(photo, slope(320, 256));
    assertLiesOver(rounded, photo);
    assertThat(rounded.warningCodes()).containsExactly("map-turned", "map-stretched");

    Answer tagged = radii(photo, Coding.withOrientation(slope(80, 60), orientation));
    assertLiesOver(tagged, photo);
    assertThat(tagged.warningCodes()).isEmpty();
  }

  @Test
  void aMapThatMayBeUprightIsNotTurned() {
    byte[] photo = Coding.withOrientation(slope(160, 120), 6);
    Answer upright = radii(photo, slope(60, 80));
    assertLiesOver(upright, slope(120, 160));
    assertThat(upright.warningCodes()).isEmpty();

    Answer square = radii(photo, slope(96, 96));
    assertLiesOver(square, slope(120, 160));
    assertThat(square.header("Defocus-Warning")).contains("not turned");

    assertThat(radii(photo, Coding.withOrientation(slope(60, 80), 6)).code(422))
        .isEqualTo("map-wrong-proportions");
  }
}
