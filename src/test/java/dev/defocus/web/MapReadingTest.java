package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.web.MapFiles.Case;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each rule for reading a map, as {@code view=radius} shows it. A case gives words of its warning,
 * if it has one.
 */
class MapReadingTest {
  private static final int WIDTH = 90;
  private static final int HEIGHT = 60;
  private static final MapScene SCENE = new MapScene(HEIGHT, 30, 20, 60, 45);
  private static final MapFiles FILES = new MapFiles(WIDTH, HEIGHT);
  private static final byte[] PHOTO = FILES.photo();
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Client client = RunningService.sharedClient();

  /** Single pixels, a block, and a shadow beside the subject. */
  private static boolean isHole(int x, int y) {
    return (x % 7 == 4 && y % 9 == 3)
        || (x < 9 && y > 50 && y < 54)
        || (x >= 26 && x < 30 && y > 15);
  }

  private static Case sky(String type, double sky, String query) {
    return new Case(
        "a sky of " + sky + query,
        query,
        FILES.npy(type, (x, y, _) -> y < 9 ? sky : SCENE.metres(x, y)),
        (x, y, _) -> y < 9 ? 0 : 1.25 / SCENE.metres(x, y),
        "sky");
  }

  static List<Case> depths() {
    Pictures.Painter near = SCENE::near;
    Pictures.Painter dim = (x, y, c) -> 0.2 * SCENE.near(x, y, c);
    return List.of(
        new Case("tidy", "", FILES.png(Channels.RGB, near), near, null),
        new Case(
            "tidy, in 16 bits",
            "",
            FILES.shorts((x, y, c) -> 65535 * SCENE.near(x, y, c)),
            near,
            null),
        new Case("dim", "", FILES.png(Channels.GREY, dim), dim, null),
        new Case(
            "dim by name",
            "&depthType=disparity",
            FILES.shorts((x, y, c) -> 65535 * dim.at(x, y, c)),
            dim,
            null),
        new Case(
            "8 bits in 16",
            "",
            FILES.shorts((x, y, c) -> 255 * SCENE.near(x, y, c)),
            near,
            "as 8 bits"),
        new Case(
            "dim 8 bits in 16",
            "",
            FILES.shorts((x, y, c) -> 255 * dim.at(x, y, c)),
            dim,
            "as 8 bits"),
        new Case(
            "millimetres",
            "",
            FILES.npy("<i4", (x, y, _) -> 1000 * SCENE.metres(x, y)),
            near,
            "distances"),
        new Case(
            "holes",
            "&invert=true",
            FILES.shorts((x, y, _) -> isHole(x, y) ? 0 : 1000 * SCENE.metres(x, y)),
            near,
            "unknown"),
        new Case(
            "NaN",
            "",
            FILES.file(
                "tiff",
                Channels.GREY,
                SampleType.FLOAT,
                (x, y, c) -> isHole(x, y) ? Double.NaN : SCENE.near(x, y, c)),
            near,
            "unknown"),
        new Case(
            "metres by name",
            "&depthType=distance",
            FILES.npy(">f8", (x, y, _) -> SCENE.metres(x, y)),
            near,
            null),
        new Case(
            "negative",
            "&depthType=distance",
            FILES.npy("<f4", (x, y, _) -> -SCENE.metres(x, y)),
            near,
            "sign"),
        new Case(
            "a sky in three channels",
            "",
            FILES.file(
                "tiff",
                Channels.RGB,
                SampleType.FLOAT,
                (x, y, _) -> y < 9 ? INFINITY : SCENE.metres(x, y)),
            (x, y, _) -> y < 9 ? 0 : 1.25 / SCENE.metres(x, y),
            "sky"),
        new Case(
            "a model's small, near thing",
            "",
            FILES.npy("<f4", (x, y, _) -> x < 9 && y < 9 ? 3000 - x - y : 30),
            (x, y, _) -> x < 9 && y < 9 ? 1 - (x + y) / 2970.0 : 0,
            "scaled"),
        sky("<f4", 1e10, ""),
        sky("<f4", INFINITY, "&invert=true"),
        sky("<f2", 65504, ""),
        sky("<f4", 1000, ""),
        new Case(
            "a model's",
            "",
            FILES.npy("<f4", (x, y, c) -> 40 + 9000 * SCENE.near(x, y, c)),
            near,
            "scaled"),
        new Case(
            "16 bits as floats",
            "",
            FILES.npy("<f4", (x, y, c) -> 65535 * SCENE.near(x, y, c)),
            near,
            "scaled"),
        new Case(
            "jet",
            "",
            FILES.png(Channels.RGB, (x, y, c) -> MapFiles.jet(SCENE.near(x, y, c), c)),
            near,
            "jet"),
        new Case(
            "tinted",
            "",
            FILES.png(Channels.RGB, (x, y, c) -> c == 2 ? 0 : SCENE.near(x, y, c)),
            (x, y, c) -> 0.886 * SCENE.near(x, y, c),
            "brightness"),
        new Case(
            "alpha",
            "",
            FILES.png(Channels.RGBA, (x, y, c) -> c == 3 ? SCENE.near(x, y, c) : 0.3),
            near,
            "alpha"));
  }

  static List<Case> masks() {
    Pictures.Painter subject = SCENE::subject;
    Pictures.Painter classes = (x, y, c) -> SCENE.subject(x, y, c) * (1 + x % 3);
    Pictures.Painter faint = (x, _, _) -> x / 255.0;
    int[][] viridis = {{68, 1, 84}, {253, 231, 37}};
    return List.of(
        new Case("tidy", "", FILES.png(Channels.GREY, subject), subject, null),
        new Case("booleans", "", FILES.npy("|b1", subject), subject, null),
        new Case("0 and 1", "", FILES.npy("|u1", subject), subject, "all but 0"),
        new Case(
            "inverted",
            "&invert=true",
            FILES.npy("<i8", subject),
            (x, y, c) -> 1 - SCENE.subject(x, y, c),
            "all but 0"),
        new Case(
            "many objects",
            "",
            FILES.shorts((x, y, c) -> SCENE.subject(x, y, c) * x * y),
            subject,
            "all but 0"),
        new Case("classes as floats", "", FILES.npy("<f4", classes), subject, "all but 0"),
        new Case(
            "255 in 16 bits",
            "",
            FILES.shorts((x, y, c) -> 255 * SCENE.subject(x, y, c)),
            subject,
            "as 8 bits"),
        new Case("a faint ramp", "", FILES.png(Channels.GREY, faint), faint, "no subject"),
        new Case(
            "a palette",
            "",
            FILES.png(Channels.RGB, (x, y, c) -> x % 3 == c ? SCENE.subject(x, y, c) / 2 : 0),
            subject,
            "palette"),
        new Case(
            "plotted",
            "",
            FILES.png(Channels.RGB, (x, y, c) -> viridis[SCENE.isSubject(x, y) ? 1 : 0][c] / 255.0),
            subject,
            "viridis"),
        new Case(
            "stray alpha",
            "",
            FILES.png(Channels.RGBA, (x, y, c) -> c < 3 ? SCENE.subject(x, y, c) : x > 0 ? 1 : 0),
            subject,
            "transparent"),
        new Case(
            "a black cut-out",
            "",
            FILES.png(
                Channels.RGBA,
                (x, y, c) -> c < 3 ? 1 - SCENE.subject(x, y, c) : SCENE.subject(x, y, c)),
            subject,
            null));
  }

  private Answer radii(String part, byte[] map, String query) {
    return client.blur("view=radius" + query, Form.imageWith(PHOTO, part, map));
  }

  private static void assertShows(Answer answer, Pictures.Painter truth, double levels) {
    Image image = answer.image();
    assertThat(Pictures.worstLevels(image, Pictures.paint(image.layout(), truth)))
        .isLessThan(levels);
  }

  private static void assertRead(Answer answer, Pictures.Painter truth, String warning) {
    assertShows(answer, truth, 4);
    if (warning == null) {
      assertThat(answer.header("Defocus-Warning")).isNull();
    } else {
      assertThat(answer.header("Defocus-Warning")).contains(warning);
    }
  }

  @ParameterizedTest
  @MethodSource("depths")
  void depthIsUnderstoodAndGuessesAreStated(Case map) {
    assertRead(
        radii("depth", map.file().get(), "&focus=0&focusRange=0" + map.query()),
        map.truth(),
        map.warnings());
  }

  @ParameterizedTest
  @MethodSource("masks")
  void masksAreUnderstoodAndGuessesAreStated(Case map) {
    assertRead(
        radii("mask", map.file().get(), map.query()),
        (x, y, c) -> 1 - map.truth().at(x, y, c),
        map.warnings());
  }

  @Test
  void aSquareMapIsStretched() {
    byte[] square = ArrayFiles.npy("<f4", 75, 75, (x, _, _) -> (x + 0.5) / 75);
    assertRead(
        radii("depth", square, "&focus=0&focusRange=0"), (x, _, _) -> (x + 0.5) / WIDTH, "square");
  }

  @ParameterizedTest
  @CsvSource({
    "<u2, 1000, &focusDistance=5",
    "<f4, 1, '&focusPoint=0,0.75'",
    "<f4, 100, &depthUnit=0.01&focusDistance=5"
  })
  void aCameraGivesTheThinLensBlurUpToTheRadius(String type, double perMetre, String query) {
    byte[] map = FILES.npy(type, (x, y, _) -> perMetre * SCENE.metres(x, y)).get();
    double perDioptre = 0.085 * 0.085 / (2 * 1.4 * 0.036) * WIDTH;
    for (double radius : new double[] {2, WIDTH / 10.0}) {
      assertShows(
          radii(
              "depth",
              map,
              "&fNumber=1.4&focalLength=85" + query + (radius == 2 ? "&radius=2" : "")),
          (x, y, _) -> Math.min(1, perDioptre * Math.abs(1 / SCENE.metres(x, y) - 0.2) / radius),
          0.3);
    }
  }

  @Test
  void aMapThatSaysNothingIsReported() {
    byte[] white = FILES.png(Channels.GREY, (_, _, _) -> 1).get();
    for (String part : List.of("depth", "mask")) {
      assertThat(radii(part, white, "").header("Defocus-Warning")).contains("whole picture sharp");
    }
    assertThat(radii("depth", FILES.npy("<f4", (_, _, _) -> Double.NaN).get(), "").problem(422))
        .contains("no known value");
    byte[] lone = FILES.npy("<f4", (x, y, _) -> x == 5 && y == 5 ? 0.4 : Double.NaN).get();
    assertShows(radii("depth", lone, "&focus=0&focusRange=0"), (_, _, _) -> 0.4, 0.1);
  }
}
