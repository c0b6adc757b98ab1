package dev.defocus.web.framing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.GainMaps;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A padded result is compared with its two layers, which other tests check. */
class PadTest {
  private static final Image SCENE = Pictures.night(150, 200);
  private static final byte[] PNG = Pictures.file(SCENE, "png");

  private final Client client = RunningService.sharedClient();

  private static Image laidOver(Image sharp, Image backdrop) {
    int left = (backdrop.width() - sharp.width()) / 2;
    int top = (backdrop.height() - sharp.height()) / 2;
    return Pictures.paint(
        backdrop.layout(),
        (x, y, c) ->
            x >= left && x < left + sharp.width() && y >= top && y < top + sharp.height()
                ? Lights.at(sharp, x - left, y - top, c)
                : Lights.at(backdrop, x, y, c));
  }

  @ParameterizedTest
  @CsvSource({
    "355, 200, 150, 200, radius=12",
    "101, 60, 45, 60, radius=30&brightness=0.6&position=0.5%2C0",
    "75, 211, 75, 100, radius=12&saturation=0&bitDepth=16",
    "900, 400, 300, 400, radius=12&highlights=1&blades=5",
    "160, 100, 75, 100, radius=12&tilt=0&gamma=3",
    "75, 100, 75, 100, radius=12"
  })
  void theSharpPictureMeetsTheBackdropWithNoSeam(
      int width, int height, int sharpWidth, int sharpHeight, String blur) {
    String query = blur + "&width=%d&height=%d".formatted(width, height);
    String depth = blur.contains("bitDepth") ? "&bitDepth=16" : "";
    Image sharp =
        client
            .blur(
                "radius=0&fit=cover&width=%d&height=%d".formatted(sharpWidth, sharpHeight) + depth,
                PNG)
            .image();
    Image expected = laidOver(sharp, client.blur(query + "&fit=cover", PNG).image());
    Image padded = client.blur(query + "&fit=pad", PNG).image();
    assertThat(Pictures.worstLevels(padded, expected)).isLessThan(1.01);
    assertThat(Pictures.meanLevels(padded, expected)).isLessThan(0.01);
  }

  @Test
  void aPictureThatFitsKeepsItsValues() {
    Image padded =
        client.blur("radius=12&fit=pad&width=250&height=200&brightness=0.3", PNG).image();
    assertThat(Pictures.worstLevels(Pictures.crop(padded, 50, 0, 150, 200), SCENE)).isZero();
  }

  @Test
  void theBackdropShowsThroughTransparency() {
    Image logo =
        Pictures.paint(
            60,
            60,
            Channels.RGBA,
            (x, y, c) -> c == 3 ? Math.floor(x / 20.0) / 2 : (y + 30 * c) / 130.0);
    byte[] file = Pictures.file(logo, "png");
    String query = "radius=15&width=120&height=60&bitDepth=16&fit=";
    Image behind = Pictures.crop(client.blur(query + "cover", file).image(), 30, 0, 60, 60);
    Image expected =
        Pictures.paint(
            behind.layout(),
            (x, y, c) -> {
              double own = Lights.at(logo, x, y, 3);
              double rest = (1 - own) * Lights.at(behind, x, y, 3);
              double light =
                  own * Reference.toLinear(Lights.at(logo, x, y, c))
                      + rest * Reference.toLinear(Lights.at(behind, x, y, c));
              return c == 3 ? own + rest : Reference.toSrgb(light / (own + rest));
            });
    Image padded = Pictures.crop(client.blur(query + "pad", file).image(), 30, 0, 60, 60);
    assertThat(Pictures.worstShown(padded, expected)).isLessThan(0.1);
  }

  private Image light(String query, byte[] file) {
    Answer answer = client.blur(query + "&hdr=true", file);
    if (query.contains("jpeg")) {
      return Lights.ofUltraHdr(answer.ok());
    }
    return query.contains("png") ? Lights.map(answer.image(), Lights::ofPq) : answer.image();
  }

  @ParameterizedTest
  @ValueSource(strings = {"format=tiff", "format=png", "format=jpeg&quality=100"})
  void bothLayersKeepTheirLightAboveWhite(String format) {
    Image lamps = Lights.lamps(120, 144);
    byte[] file = Lights.tiff(lamps);
    String query = "radius=4&brightness=0.8&width=320&height=144&fit=";
    Image backdrop = light(query + "cover&format=tiff", file);
    assertThat(Lights.most(backdrop)).isGreaterThan(1.5);
    assertThat(Lights.meanError(light(query + "pad&" + format, file), laidOver(lamps, backdrop)))
        .isLessThan(0.03);
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "draft"})
  void aGainMapBrightensBothLayers(String precision) {
    String query = "radius=2&width=48&height=16&format=tiff&precision=" + precision;
    Image sharp = light("radius=0&height=16&format=tiff", GainMaps.ultraHdr());
    Image expected = laidOver(sharp, light(query + "&fit=cover", GainMaps.ultraHdr()));
    assertThat(Lights.worstLevels(light(query + "&fit=pad", GainMaps.ultraHdr()), expected))
        .isLessThan(0.5);
  }

  @Test
  void theRadiusViewShowsWhatIsSharp() {
    Image radii = client.blur("view=radius&fit=pad&width=101&height=60", PNG).image();
    Image expected = Pictures.paint(radii.layout(), (x, _, _) -> x >= 28 && x < 73 ? 0 : 1);
    assertThat(Pictures.worstLevels(radii, expected)).isZero();
  }
}
