package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.Framing;
import dev.defocus.testing.Client;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.util.Arrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SizesTest {
  private static final byte[] SCENE = Pictures.file(Pictures.night(240, 160), "png");

  private final Client client = RunningService.sharedClient();

  /** With a Hann window in linear light, straight from its definition. */
  private static Image shrunk(Image image, int width, int height, boolean wraps) {
    double[][][] planes = new double[image.channels().count()][][];
    Arrays.setAll(
        planes,
        c ->
            shrinkAndTurn(
                shrinkAndTurn(
                    Reference.map(Pictures.plane(image, c), Reference::toLinear), width, wraps),
                height,
                wraps));
    return Pictures.paint(
        image.layout().sized(width, height).with(SampleType.FLOAT),
        (x, y, c) -> Reference.toSrgb(planes[c][y][x]));
  }

  private static double[][] shrinkAndTurn(double[][] rows, int length, boolean wraps) {
    int full = rows[0].length;
    double scale = (double) full / length;
    double[][] result = new double[length][rows.length];
    for (int n = 0; n < length; n++) {
      double sum = 0;
      for (int x = (int) ((n - 1) * scale) - 1; x < (n + 2) * scale; x++) {
        double distance = (x + 0.5) / scale - (n + 0.5);
        double weight = Math.abs(distance) < 1 ? Math.pow(Math.cos(Math.PI / 2 * distance), 2) : 0;
        sum += weight;
        for (int y = 0; y < rows.length && weight > 0; y++) {
          result[n][y] +=
              weight
                  * rows[y][
                      wraps
                          ? Math.floorMod(x, full)
                          : x < 0 ? -1 - x : x >= full ? 2 * full - 1 - x : x];
        }
      }
      for (int y = 0; y < rows.length; y++) {
        result[n][y] /= sum;
      }
    }
    return result;
  }

  @ParameterizedTest
  @CsvSource({
    "width=60, 60, 40",
    "height=41, 62, 41",
    "width=100&height=20, 30, 20",
    "width=239, 239, 159",
    "width=1, 1, 1",
    "width=5000&height=160, 240, 160"
  })
  void aResultFitsInsideAndIsNeverEnlarged(String size, int width, int height) {
    Image actual = client.blur("radius=0&" + size, SCENE).image();
    assertThat(Pictures.worstLevels(actual, shrunk(Pictures.read(SCENE), width, height, false)))
        .isLessThan(0.6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-3", "2.5", "wide"})
  void aSizeIsAWholeNumberOfPixels(String size) {
    assertThat(client.blur("height=" + size, SCENE).problem(400)).contains("height must be");
  }

  @ParameterizedTest
  @CsvSource({
    "radius=1, 180",
    "radius=5, 90",
    "radius=16, 72",
    "radius=16, 23",
    "radius=40, 300",
    "radius=150, 50",
    "radius=20&kernel=ring, 60",
    "radius=12&aspect=0.3, 100",
    "radius=24&blades=3, 77",
    "radius=30&edge=clamp, 80",
    "radius=30&edge=wrap, 80",
    "radius=12&highlights=1, 70",
    "radius=12&gamma=3, 70",
    "radius=20&tilt=20, 70",
    "'radius=20&regions=0,0,300,200', 70"
  })
  @Tag("slow")
  void itIsWithinTwoLevelsOfBlurringFirst(String blur, int width) {
    // Thin lines, points and hard edges on black show any short cut.
    Image harsh =
        Pictures.paint(
            720,
            480,
            Channels.RGB,
            (x, y, c) ->
                x < 240
                    ? (x % (2 + y / 40 + c) == 0 ? 1 : 0)
                    : x % 97 == 0 || (x % 61 < 4 && y % 67 < 4) || (x + c * y) % 500 < 90 ? 1 : 0);
    byte[] png = Pictures.file(harsh, "png");
    Image actual = client.blur(blur + "&width=" + width, png).image();
    Image expected =
        shrunk(
            client.blur(blur + "&bitDepth=16", png).image(),
            width,
            actual.height(),
            blur.contains("wrap"));
    assertThat(Pictures.worstLevels(actual, expected)).isLessThan(2);
  }

  @Test
  void aLargeShrunkBlurTakesAFractionOfTheWorkAndNoPictureOfFullSize() {
    var layout = new Layout(4000, 3000, Channels.RGB, SampleType.BYTE);
    var spec = Blurs.plainDisc(layout, Blurs.options(16));
    var lens = new Lens(Blurs.FASTEST);
    BlurPlan small = lens.plan(spec, Framing.inside(400, 400));
    assertThat(small.memory(2).offHeap()).isZero();
    assertThat(small.work()).isLessThan(0.7 * lens.plan(spec, Framing.NONE).work());
  }

  @Test
  void hiddenColourAddsNothingAndALampLeavesNoDarkRing() {
    Image cutOut =
        Pictures.paint(
            64,
            8,
            Channels.RGBA,
            (x, _, c) -> x % 2 == 0 ? (c == 3 ? 0.8 : c % 2) : c == 0 ? 1 : 0);
    assertThat(
            Pictures.levels(
                client.blur("radius=0&width=8", Pictures.file(cutOut, "png")).image(), 4, 0))
        .containsExactly(0, 255, 0, 102);
    Image lamp =
        Pictures.paint(
            new Layout(90, 90, Channels.GREY, SampleType.FLOAT),
            (x, y, _) -> x == 41 && y == 50 ? 900 : 0.01);
    Image small = client.blur("radius=0&width=20", Lights.tiff(lamp)).image();
    assertThat(Lights.most(Lights.map(small, light -> -light))).isCloseTo(-0.01, within(1e-6));
  }

  @Test
  void theViewOfRadiiShrinksToo() {
    Image radii = client.blur("view=radius&regions=0,0,120,160&width=24", SCENE).image();
    assertThat(Pictures.plane(radii, 0)[8]).hasSize(24).startsWith(1, 1).endsWith(0, 0);
  }

  @Test
  void aFormatsLimitAppliesToTheShrunkResult() {
    byte[] wide = Pictures.file(Pictures.night(17_000, 2), "png");
    assertThat(client.blur("radius=1&format=webp", wide).problem(400)).contains("16383");
    assertThat(client.blur("radius=1&format=webp&width=300", wide).image().width()).isEqualTo(300);
  }
}
