package dev.defocus.web.look;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Image;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A scene is clipped as a camera clips it, and the truth is the blur of its unclipped light. */
class AutoHighlightsTest {
  private static final int RADIUS = 20;
  private static final double[] AMBER = {1, 0.45, 0.12};

  private final Client client = RunningService.sharedClient();

  /** A lamp with the glow that a lens scatters around it. */
  private static double lamp(double x, double y) {
    double squared = x * x + y * y;
    return 300 * Math.exp(-squared / 4) + 12 / Math.pow(1 + squared / 4, 1.5);
  }

  private static double street(int x, int y, int channel) {
    return 0.01 + AMBER[channel] * (lamp(x - 80, y - 80) + lamp(x - 230, y - 150));
  }

  /** Dark boughs with soft edges before a sky that is five times white. */
  private static double boughs(int x, int y, int channel) {
    double inside = 15 - Math.abs((x + y / 4) % 44 - 22);
    return 0.03 + 5 * Math.min(1, Math.exp(-inside / 1.5 - 1));
  }

  private static double error(Image result, Pictures.Painter light) {
    Image truth = Lights.blurred(Scenes.floats(light), RADIUS);
    return Pictures.meanLevels(
        result,
        Pictures.paint(
            result.layout(),
            (x, y, c) -> Reference.toSrgb(Math.clamp(Lights.at(truth, x, y, c), 0, 1))));
  }

  private Image blur(String highlights, byte[] file) {
    return client.blur("radius=" + RADIUS + "&highlights=" + highlights, file).image();
  }

  @Test
  @Tag("slow")
  void lampsAndSkiesComeCloserToTheirTrueLight() {
    for (Pictures.Painter light :
        List.<Pictures.Painter>of(AutoHighlightsTest::street, AutoHighlightsTest::boughs)) {
      byte[] photo = Scenes.photo(light);
      assertThat(error(blur("auto", photo), light)).isLessThan(error(blur("0", photo), light) / 2);
    }
  }

  @Test
  void aLampWithAWhiteCoreMakesADiscInTheColourOfItsGlow() {
    byte[] photo = Scenes.photo(AutoHighlightsTest::street);
    assertThat(Pictures.levels(Pictures.read(photo), 80, 80)).containsOnly(255);
    int[] disc = Pictures.levels(client.blur("radius=45&highlights=auto", photo).image(), 90, 80);
    for (int c = 0; c < 3; c++) {
      double light =
          Reference.convolveAt(
              Pictures.plane(Scenes.floats(AutoHighlightsTest::street), c),
              Reference.weights(Blurs.DISC, 45, 1),
              Edge.MIRROR,
              90,
              80);
      assertThat((double) disc[c]).isCloseTo(255 * Reference.toSrgb(light), within(15.0));
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 0.02", "1, 0.2", "0.87, 0.1"})
  void whitePaintGainsNothing(double paint, double ground) {
    byte[] sign =
        Scenes.photo((x, y, _) -> x % 40 < 9 && y % 80 < 30 && x > 30 && y > 30 ? paint : ground);
    assertThat(Pictures.worstLevels(blur("auto", sign), blur("0", sign))).isLessThan(1.5);
  }

  @Test
  void aFileWithLightAboveWhiteGainsNothing() {
    Image light = Scenes.floats((x, y, c) -> Math.min(8, street(x, y, c)));
    for (byte[] file : List.of(Lights.tiff(light), Lights.pqPng(light))) {
      Image auto = client.blur("hdr=true&format=tiff&highlights=auto", file).image();
      Image none = client.blur("hdr=true&format=tiff", file).image();
      assertThat(Lights.worstLevels(auto, none)).isLessThan(0.1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"mask", "depth", "regions"})
  void whatIsInFocusDoesNotChange(String way) {
    byte[] leftIsNear = Scenes.map((x, _, _) -> x < 160 ? 1 : 0);
    for (byte[] photo :
        List.of(
            Scenes.photo(AutoHighlightsTest::street), Scenes.photo(AutoHighlightsTest::boughs))) {
      Function<String, Image> blur =
          query ->
              switch (way) {
                case "regions" -> client.blur(query + "&regions=160,0,160,240", photo).image();
                case "mask" -> client.blur(query, Form.imageWith(photo, way, leftIsNear)).image();
                default ->
                    client.blur(query + "&focus=1", Form.imageWith(photo, way, leftIsNear)).image();
              };
      Image result = blur.apply("highlights=auto");
      assertThat(Scenes.worstIn(result, Pictures.read(photo), 0, 0, 150, 240)).isZero();
      assertThat(Scenes.worstIn(result, blur.apply("highlights=0"), 180, 0, 140, 240))
          .isGreaterThan(15);
    }
  }

  @Test
  void aThresholdHasNoPlaceBesideAuto() {
    byte[] photo = Scenes.photo(AutoHighlightsTest::street);
    assertThat(client.blur("highlights=auto&highlightThreshold=0.5", photo).problem(400))
        .contains("highlightThreshold");
    assertThat(client.blur("highlights=automatic", photo).problem(400)).contains("auto", "0 to 1");
  }
}
