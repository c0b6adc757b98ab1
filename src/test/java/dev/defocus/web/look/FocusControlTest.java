package dev.defocus.web.look;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.image.Image;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.Client;
import dev.defocus.testing.ExifTool;
import dev.defocus.testing.Form;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import dev.defocus.testing.RunningService;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FocusControlTest {
  private static final Image SCENE = Pictures.night(Scenes.WIDTH, Scenes.HEIGHT);
  private static final byte[] FILE = Pictures.file(SCENE, "png");

  /** The depth runs from far on the left to near on the right. */
  private static final byte[] SLOPE = Scenes.map((x, _, _) -> x / 319.0);

  /** A figure stands left of the middle, on ground that comes nearer than it. */
  private static final byte[] FIGURE =
      Scenes.map((x, y, _) -> isFigure(x, y) ? 0.6 : Math.max(0.1, (y - 150) / 90.0));

  private final Client client = RunningService.sharedClient();

  private static boolean isFigure(double x, double y) {
    return x >= 90 && x < 140 && y >= 60 && y < 200;
  }

  private Answer withDepth(String query, byte[] map) {
    return client.blur(query, Form.imageWith(FILE, "depth", map));
  }

  private static void assertRadii(Answer answer, Pictures.Painter expected) {
    Image radii = answer.image();
    assertThat(Pictures.worstLevels(radii, Pictures.paint(radii.layout(), expected)))
        .isLessThan(0.5);
  }

  private static double[] focus(Answer answer) {
    answer.ok();
    return Stream.of(answer.header("Defocus-Focus").split(",", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  @Test
  void autoFindsTheFigureAndNamesAPointThatGivesTheSamePicture() {
    Answer answer = withDepth("focusPoint=auto", FIGURE);
    double[] point = focus(answer);
    assertThat(isFigure(point[0] * Scenes.WIDTH, point[1] * Scenes.HEIGHT)).isTrue();
    assertThat(withDepth("focusPoint=" + answer.header("Defocus-Focus"), FIGURE).ok())
        .isEqualTo(answer.ok());
  }

  @Test
  void theHeaderNamesAnyPointThatWasUsed() {
    assertThat(focus(withDepth("", SLOPE))).containsExactly(0.5, 0.5);
    assertThat(focus(withDepth("focusPoint=auto", Scenes.map((_, y, _) -> y / 239.0))))
        .containsExactly(0.5, 0.5);
    assertThat(focus(client.blur("tilt=0&focusPoint=0.25,1", FILE))).containsExactly(0.25, 1);
    assertThat(withDepth("focus=0.3", SLOPE).header("Defocus-Focus")).isNull();
    assertThat(client.blur("", FILE).header("Defocus-Focus")).isNull();
  }

  @ParameterizedTest
  @CsvSource({"1, 0.25, 0.75", "3, 0.75, 0.25", "6, 0.25, 0.25", "2, 0.75, 0.75"})
  void autoTakesTheCamerasPointAndTurnsItUpright(
      int orientation, double x, double y, @TempDir Path folder) throws Exception {
    byte[] photo =
        ExifTool.in(folder)
            .write(
                Pictures.file(SCENE, "jpeg"),
                "jpg",
                List.of(
                    "EXIF:Orientation#=" + orientation,
                    "EXIF:ExifImageWidth=320",
                    "EXIF:ExifImageHeight=240",
                    "EXIF:SubjectArea=80 180 20 20"));
    assertThat(focus(client.blur("tilt=0&focusPoint=auto", photo)))
        .containsExactly(new double[] {x, y}, within(0.005));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4, 1})
  void foregroundScalesOnlyWhatIsInFront(double factor) {
    assertRadii(
        withDepth("view=radius&focus=0.5&focusRange=0.1&foreground=" + factor, SLOPE),
        (x, _, _) -> (x < 160 ? 1 : factor) * Math.max(0, Math.abs(x / 319.0 - 0.5) - 0.1));
  }

  @Test
  void withoutAForegroundBlurTheNearSideKeepsItsPixels() {
    Image result = withDepth("focus=0.5&foreground=0", SLOPE).image();
    assertThat(Scenes.worstIn(result, SCENE, 170, 0, 150, 240)).isZero();
    assertThat(Scenes.worstIn(result, SCENE, 0, 0, 100, 240)).isGreaterThan(50);
  }

  @Test
  void aDepthRangePinsTheEndsInTheMapsOwnUnits() {
    String view = "view=radius&focus=0&focusRange=0&depthRange=";
    assertRadii(
        withDepth(view + "49152,16384", SLOPE), (x, _, _) -> Math.clamp(2 * x / 319.0 - 0.5, 0, 1));
    byte[] metres = ArrayFiles.npy("<f4", 320, 240, (x, _, _) -> 1 + x / 20.0);
    assertRadii(
        withDepth(view + "2,10&depthType=distance", metres),
        (x, _, _) -> Math.clamp((1 / (1 + x / 20.0) - 0.1) / 0.4, 0, 1));
  }

  @Test
  void theDepthViewIsDepthAsUnderstoodAndCanBeSentBack() {
    Answer view = withDepth("view=depth&invert=true", SLOPE);
    assertThat(view.image().sampleType()).isEqualTo(SampleType.SHORT);
    assertRadii(view, (x, _, _) -> 1 - x / 319.0);
    assertThat(
            Pictures.worstLevels(
                withDepth("focus=0.2", view.ok()).image(),
                withDepth("focus=0.2&invert=true", SLOPE).image()))
        .isLessThan(1.5);
  }

  @Test
  void aMasksSubjectIsSharpWhateverItsDepthAndTheRestFollowsTheDepth() {
    byte[] mask = Scenes.map((x, y, _) -> x >= 20 && x < 80 && y >= 20 && y < 80 ? 1 : 0);
    Form both = Form.imageWith(FILE, "depth", SLOPE).file("mask", "c", mask);
    Image result = client.blur("focus=1", both).image();
    Image alone = withDepth("focus=1", SLOPE).image();
    assertThat(Scenes.worstIn(result, SCENE, 22, 22, 56, 56)).isZero();
    assertThat(Scenes.worstIn(alone, SCENE, 22, 22, 56, 56)).isGreaterThan(50);
    assertThat(Scenes.worstIn(result, alone, 0, 130, 320, 110)).isLessThan(1.5);
    Image radii = client.blur("focus=1&view=radius", both).image();
    assertThat(Scenes.levels(radii, 0, 22, 22, 56, 56)).containsOnly(0);
  }

  @Test
  void aPortraitsOwnDepthGoesWithItsMatteOrWithAMask() {
    byte[] portrait = Portraits.apple(1, "disparity");
    String view = "view=radius&focus=0.5&hdr=false&embedded=";
    Image depth = client.blur(view + "depth", portrait).image();
    Image both = client.blur(view + "depth,matte", portrait).image();
    double[][] matte =
        Pictures.plane(client.blur("view=radius&embedded=matte", portrait).image(), 0);
    double[][] alone = Pictures.plane(depth, 0);
    assertThat(Pictures.meanLevels(both, depth)).isGreaterThan(10);
    assertThat(
            Pictures.meanLevels(
                both, Pictures.paint(both.layout(), (x, y, _) -> matte[y][x] * alone[y][x])))
        .isLessThan(8);
    byte[] white = Pictures.file(Pictures.paint(depth.layout(), (_, _, _) -> 1), "png");
    Image masked = client.blur(view + "depth", Form.imageWith(portrait, "mask", white)).image();
    assertThat(Lights.most(masked)).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          foreground=2 | foreground
          focusPoint=face | auto
          focusPoint=auto&focus=1 | exclude
          depthRange=5,5 | two different values
          depthRange=9,2&depthType=distance | near above 0 and below far
          depthRange=9,2&invert=true | invert
          """)
  void whatCannotBeMeantIsRefused(String query, String cause) {
    assertThat(withDepth(query, SLOPE).problem(400)).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"foreground=0", "depthRange=1,0", "focusPoint=auto", "view=depth"})
  void theseNeedADepth(String setting) {
    assertThat(client.blur(setting, FILE).problem(400)).contains(setting.split("=", -1)[0]);
  }
}
