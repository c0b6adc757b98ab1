package dev.defocus.web.look;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A small map gives an outline only roughly, and the picture has to give the rest. */
class OutlinesTest {
  private static final int SHRINK = 5;

  private final Client client = RunningService.sharedClient();

  /** The distance outside a round subject, in pixels. */
  private static double outside(double x, double y) {
    return Math.hypot(x - 160, y - 120) - 70;
  }

  private static double cover(double x, double y) {
    return Math.clamp(0.5 - outside(x, y), 0, 1);
  }

  /** A brown subject before green leaves, with specks of the subject's own colour among them. */
  private static double scene(int x, int y, int channel) {
    double[] brown = {0.45, 0.22, 0.08};
    double[] green = {0.03, 0.12, 0.04};
    boolean speck = x % 9 < 2 && y % 9 < 2 && outside(x, y) > 3;
    double share = speck ? 1 : cover(x, y);
    return share * brown[channel] + (1 - share) * green[channel];
  }

  private static byte[] smallMap() {
    return Pictures.file(
        Pictures.paint(
            Scenes.WIDTH / SHRINK,
            Scenes.HEIGHT / SHRINK,
            Channels.GREY,
            (x, y, _) ->
                Math.clamp(0.5 - outside(SHRINK * x + 2, SHRINK * y + 2) / (2 * SHRINK), 0, 1)),
        "png");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mask", "depth"})
  void aSmallMapGivesNearlyWhatAnExactMaskDoes(String part) {
    byte[] photo = Scenes.photo(OutlinesTest::scene);
    byte[] exact = Scenes.map((x, y, _) -> cover(x, y));
    double[][] truth =
        Pictures.plane(client.blur("", Form.imageWith(photo, "mask", exact)).image(), 0);
    double[][] ours =
        Pictures.plane(client.blur("", Form.imageWith(photo, part, smallMap())).image(), 0);
    int crumbs = 0;
    int wrongOnOutline = 0;
    for (int y = 0; y < Scenes.HEIGHT; y++) {
      for (int x = 0; x < Scenes.WIDTH; x++) {
        int wrong = Math.abs(ours[y][x] - truth[y][x]) > 30 / 255.0 ? 1 : 0;
        crumbs += outside(x, y) > 2 ? wrong : 0;
        wrongOnOutline += outside(x, y) <= 2 ? wrong : 0;
      }
    }
    assertThat(crumbs).isZero();
    assertThat(wrongOnOutline).isZero();
  }

  /** A render's Z pass gives a pixel to the wire even if a lamp behind it covers a part. */
  @ParameterizedTest
  @CsvSource({"mask, 158", "depth, 158", "mask, 163", "depth, 163"})
  void aLampThatTouchesASharpWireLeavesNoSpark(String part, int left) {
    Pictures.Painter light =
        (x, y, _) -> {
          double behind = Math.hypot(x - 165, y - 120) < 8 ? 12 : 0.02;
          double wire = x == 163 ? 0.7 : x >= left && x < 163 ? 1 : 0;
          return 0.1 * wire + behind * (1 - wire);
        };

    byte[] wire = Scenes.map((x, _, _) -> x >= left && x <= 163 ? 1 : 0);
    Form form = Form.imageWith(Lights.tiff(Scenes.floats(light)), part, wire);
    String focus = part.equals("depth") ? "&focus=1" : "";
    Image result = client.blur("radius=30&hdr=true&format=tiff" + focus, form).image();
    double disc = Lights.at(result, 172, 120, 0);
    assertThat(disc).isBetween(0.4, 1.2);
    assertThat(Lights.most(result)).isLessThan(1.5 * disc);
  }
}
