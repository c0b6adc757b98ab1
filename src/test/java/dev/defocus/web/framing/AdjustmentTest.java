package dev.defocus.web.framing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.SampleType;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Client;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Brightness and saturation are compared with the formulas of the W3C's Filter Effects. */
class AdjustmentTest {
  private static final Image SCENE =
      Pictures.paint(
          90, 70, Channels.RGB, (x, y, c) -> 0.5 + 0.5 * Math.sin(x / 7.0 + c * y / 9.0));

  private final Client client = RunningService.sharedClient();

  private static Image filtered(Image image, double brightness, double s) {
    double[][] matrix = {
      {0.213 + 0.787 * s, 0.715 - 0.715 * s, 0.072 - 0.072 * s},
      {0.213 - 0.213 * s, 0.715 + 0.285 * s, 0.072 - 0.072 * s},
      {0.213 - 0.213 * s, 0.715 - 0.715 * s, 0.072 + 0.928 * s}
    };
    int colours = image.channels().colours();
    return Pictures.paint(
        image.layout(),
        (x, y, c) ->
            c == colours
                ? Lights.at(image, x, y, c)
                : IntStream.range(0, 3)
                    .mapToDouble(
                        k ->
                            matrix[c][k]
                                * Math.min(1, brightness * Lights.at(image, x, y, k % colours)))
                    .sum());
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1", "2, 1", "1, 0", "1, 2", "1.4, 1.7", "0, 2"})
  void eachLevelIsRoundedOnce(double brightness, double saturation) {
    double[][] weights = Reference.weights(Blurs.DISC, 6, 1);
    double[][][] planes = new double[3][][];
    Arrays.setAll(planes, c -> Reference.blur(SCENE, c, weights, Edge.MIRROR));
    Image truth =
        Pictures.paint(SCENE.layout().with(SampleType.SHORT), (x, y, c) -> planes[c][y][x]);
    String query = "radius=6&brightness=%s&saturation=%s".formatted(brightness, saturation);
    Image result = client.blur(query, Pictures.file(SCENE, "png")).image();
    assertThat(Pictures.worstLevels(result, filtered(truth, brightness, saturation))).isLessThan(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "radius=0",
        "radius=6&gamma=3",
        "radius=6&gamma=0.5&width=60",
        "radius=6&highlights=1",
        "radius=6&regions=10,10,30,30",
        "radius=9&tilt=0&fit=cover&width=200&height=50"
      })
  void itFollowsEveryKindOfBlurAndLeavesAlphaAlone(String blur) {
    for (Channels channels : Channels.values()) {
      Image scene =
          Pictures.paint(
              90,
              70,
              channels,
              (x, y, c) -> c == channels.colours() ? 0.2 + x / 120.0 : Lights.at(SCENE, x, y, c));
      byte[] file = Pictures.file(scene, "png");
      Image plain = client.blur(blur + "&bitDepth=16", file).image();
      Image result = client.blur(blur + "&bitDepth=16&brightness=1.2&saturation=0.4", file).image();
      assertThat(Pictures.worstLevels(result, filtered(plain, 1.2, 0.4))).isLessThan(0.1);
    }
  }

  @Test
  void lightAboveWhiteIsDimmedAlongTheSameCurve() {
    Image lamps = Lights.lamps(80, 72);
    Image expected =
        Lights.map(
            lamps, light -> Reference.toLinear(0.7 * (1.055 * Math.pow(light, 1 / 2.4) - 0.055)));
    Image result = client.blur("radius=0&brightness=0.7", Lights.tiff(lamps)).image();
    assertThat(Lights.most(result)).isGreaterThan(5);
    assertThat(Lights.worstLevels(result, expected)).isLessThan(0.02);
  }
}
