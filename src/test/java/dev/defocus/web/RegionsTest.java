package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.lens.Blurs;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Box;
import dev.defocus.lens.optics.Framing;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegionsTest {
  private static final Image SCENE =
      Pictures.night(new Layout(200, 120, Channels.RGBA, SampleType.SHORT), 4);
  private static final byte[] FILE = Pictures.file(SCENE, "png");

  private final Client client = RunningService.sharedClient();

  private static boolean isMarked(int x, int y) {
    return (x >= 20 && x < 70 && y >= 30 && y < 90)
        || (x >= 50 && y >= 60 && y < 72)
        || (x < 10 && y < 6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "regions=20,30,50,60,50,60,999,12,-5,-5,15,11",
        "regions=20.5,30.9,48.6,58.2,50,60,150,12,0,0,10,6",
        "relativeRegions=0.1,0.25,0.25,0.5,0.25,0.5,1,0.1,0,0,0.05,0.05"
      })
  void whatIsMarkedGetsThePlainBlurAndTheRestKeepsEveryBit(String regions) {
    Image plain = client.blur("radius=9", FILE).image();
    for (boolean invert : new boolean[] {false, true}) {
      Answer answer = client.blur("radius=9&invert=" + invert + "&" + regions, FILE);
      Image result = answer.image();
      assertThat(answer.header("Defocus-Warning")).isNull();
      Image expected =
          Pictures.paint(
              SCENE.layout(),
              (x, y, c) ->
                  (isMarked(x, y) == invert ? SCENE : plain).get(SCENE.layout().index(x, y) + c));
      assertThat(Pictures.worstLevels(result, expected)).isLessThan(0.5);
      assertThat(IntStream.range(0, 200 * 120).filter(i -> isMarked(i % 200, i / 200) == invert))
          .allMatch(
              i -> result.run(i % 200, i / 200, 1).mismatch(SCENE.run(i % 200, i / 200, 1)) < 0);
    }
  }

  @ParameterizedTest
  @CsvSource({"40, 25", "60, 3", "2, 30"})
  @Tag("slow")
  void anEllipseFadesOutByTheDistanceFromIt(int a, int b) {
    String query =
        "regionShape=ellipse&feather=24&falloff=radius&view=radius&regions=%d,%d,%d,%d"
            .formatted(100 - a, 60 - b, 2 * a, 2 * b);
    double[][] shares = Pictures.plane(client.blur(query, FILE).image(), 0);
    for (int i = 0; i < 200 * 120; i += 7) {
      int row = i / 200;
      double x = i % 200 - 99.5;
      double y = row - 59.5;
      double distance =
          IntStream.range(0, 1257)
              .mapToDouble(
                  t -> Math.hypot(x - a * Math.cos(t / 200.0), y - b * Math.sin(t / 200.0)))
              .min()
              .orElseThrow();
      double rest = Math.hypot(x / a, y / b) <= 1 ? 1 : Math.max(0, 1 - distance / 24);
      double margin = rest == 1 || distance > 24.1 ? 0 : 0.005;
      assertThat(shares[row][i % 200]).isCloseTo(rest * rest * (3 - 2 * rest), within(margin));
    }
  }

  @Test
  void aFeatherMixesLight() {
    byte[] grey =
        Pictures.file(
            Pictures.night(new Layout(200, 120, Channels.GREY, SampleType.SHORT), 4), "png");
    String query = "regions=80,40,40,40&feather=30";
    double[][] shares =
        Pictures.plane(client.blur(query + "&falloff=radius&view=radius", grey).image(), 0);
    double[][] sharp = Reference.map(Pictures.plane(Pictures.read(grey), 0), Reference::toLinear);
    double[][] plain =
        Reference.map(Pictures.plane(client.blur("", grey).image(), 0), Reference::toLinear);
    Image result = client.blur(query, grey).image();
    Image expected =
        Pictures.paint(
            result.layout(),
            (x, y, _) ->
                Reference.toSrgb(sharp[y][x] + shares[y][x] * (plain[y][x] - sharp[y][x])));
    assertThat(shares[60][134]).isBetween(0.45, 0.55);
    assertThat(Pictures.worstLevels(result, expected)).isLessThan(0.5);
  }

  @Test
  void workFollowsTheArea() {
    var layout = new Layout(4000, 3000, Channels.RGB, SampleType.BYTE);
    ToDoubleFunction<BlurMode> work =
        mode ->
            new Lens(Blurs.FASTEST)
                .plan(Blurs.plainDisc(layout, Blurs.options(16).with(mode)), Framing.NONE)
                .work();
    var corners = List.of(new Box(0, 0, 200, 200), new Box(3800, 2800, 200, 200));
    assertThat(
            work.applyAsDouble(new BlurMode.Regions(corners, false, Box.Shape.RECTANGLE, 0, false)))
        .isLessThan(work.applyAsDouble(new BlurMode.Uniform()) / 25);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 30, 90, -135})
  void aTiltedLineIsSharpAndBlurGrowsWithTheDistanceFromIt(int degrees) {
    String query = "radius=10&focusPoint=0.4,0.25&focusRange=0.1&tilt=" + degrees;
    double turn = Math.toRadians(degrees);
    Pictures.Painter share =
        (x, y, _) ->
            Math.max(
                0,
                Math.min(
                        1, Math.abs((y - 29.5) * Math.cos(turn) - (x - 79.5) * Math.sin(turn)) / 60)
                    - 0.1);
    Image radii = client.blur(query + "&view=radius", FILE).image();
    assertThat(Pictures.worstLevels(radii, Pictures.paint(radii.layout(), share))).isLessThan(0.05);
    Image waves =
        Pictures.paint(
            200,
            120,
            Channels.GREY,
            (x, y, _) -> 0.5 + 0.2 * Math.cos(x / 5.0) + 0.2 * Math.cos(y / 5.0));
    double[][] source = Pictures.plane(waves, 0);
    double[][] blurred =
        Pictures.plane(client.blur(query + "&gamma=1", Pictures.file(waves, "png")).image(), 0);
    for (int y = 2; y < 120; y += 9) {
      for (int x = 2; x < 200; x += 9) {
        double[][] weights =
            Reference.weights(Blurs.DISC, Math.max(0.1, 10 * share.at(x, y, 0)), 1);
        assertThat(blurred[y][x])
            .isCloseTo(Reference.convolveAt(source, weights, Edge.MIRROR, x, y), within(8 / 255.0));
      }
    }
  }

  @Test
  void regionsThatMissAreNamed() {
    assertThat(client.blur("regions=1,1,5,5,200,0,9,9", FILE).header("Defocus-Warning"))
        .contains("outside the upright image: 2.")
        .doesNotContain("whole picture");
    for (String query : List.of("regions=-9,0,9,9", "relativeRegions=0,0,1,1&invert=true")) {
      Answer answer = client.blur(query, FILE);
      assertThat(answer.header("Defocus-Warning")).contains("whole picture sharp");
      assertThat(Pictures.worstLevels(answer.image(), SCENE)).isZero();
    }
  }

  private Answer withOptions(String json) {
    return client.blur("", Form.image(FILE).field("options", json));
  }

  @ParameterizedTest
  @ValueSource(strings = {"regions", "relativeRegions"})
  void anEmptyListBlursNothingAndAnEmptyTextIsAbsent(String name) {
    for (Answer answer :
        List.of(
            withOptions("{\"%s\": [], \"feather\": 4}".formatted(name)),
            client.lenient().blur(name + "=%5B%5D", FILE))) {
      assertThat(answer.warningCodes()).containsExactly("nothing-blurred");
      assertThat(Pictures.worstLevels(answer.image(), SCENE)).isZero();
    }
    Image plain = client.blur("", FILE).image();
    Answer inverted = withOptions("{\"%s\": [], \"invert\": true}".formatted(name));
    assertThat(Pictures.worstLevels(inverted.image(), plain)).isLessThan(0.5);

    Answer blank = client.lenient().blur(name + "=", FILE);
    assertThat(blank.warningCodes()).containsExactly("regions-blank");
    assertThat(Pictures.worstLevels(blank.image(), plain)).isZero();
    assertThat(withOptions("{\"%s\": null}".formatted(name)).warningCodes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"[]", "\"\""})
  void noRegionsGiveWayToAnotherChoice(String regions) {
    Answer answer = withOptions("{\"tilt\": 0, \"regions\": %s}".formatted(regions));
    assertThat(answer.ok()).isEqualTo(client.blur("tilt=0", FILE).ok());
    assertThat(answer.warningCodes()).isEmpty();
  }

  @Test
  void boxesWithoutAreaAreLeftOutAndNamed() {
    String shape = "feather=5&regionShape=ellipse&regions=";
    Answer answer = client.blur(shape + "90.5,9,0,40,20,30,50,60,9,9,9,0", FILE);
    assertThat(answer.ok()).isEqualTo(client.blur(shape + "20,30,50,60", FILE).ok());
    assertThat(answer.header("Defocus-Warning")).contains("left out: 1, 3.");
    assertThat(client.blur("regions=5,5,0,0", FILE).warningCodes())
        .containsExactly("regions-without-area", "nothing-blurred");
  }

  @Test
  void thereMayBe256() {
    assertThat(client.blur("regions=" + "1,2,3,4,".repeat(255) + "5,6,7,8", FILE).status())
        .isEqualTo(200);
    assertThat(client.blur("regions=" + "1,2,3,4,".repeat(256) + "5,6,7,8", FILE).problem(400))
        .contains("257 regions");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          regions=1,2,3                                | 3 numbers
          regions=1,2,3,4,5,6,-1,8                     | region 2
          regions=%5B%7B%22x%22:1,%22y%22:2%7D%5D      | no number named width
          regions=%5B%7B%22x%22:1,                     | valid JSON
          regions=0.1,0.1,0.5,0.5                      | relativeRegions
          regions=1,2,3,4&tilt=0                       | regions and tilt exclude
          embedded=depth&relativeRegions=0,0,1,1       | exclude
          feather=3                                    | feather has no effect
          tilt=0&focus=1                               | focus has no effect
          tilt=0&invert=true                           | invert has no effect
          embedded=matte&focusPoint=0,0                | focusPoint has no effect
          embedded=depth&focusDistance=2               | without fNumber
          embedded=depth&fNumber=2&focusRange=0        | focusRange has no effect
          embedded=depth&fNumber=2&depthType=disparity | needs distances
          view=radius&format=jpeg                      | 16-bit PNG
          """)
  void contradictionsAreErrors(String query, String cause) {
    assertThat(client.blur(query, FILE).problem(400)).contains(cause);
  }

  @Test
  void aFadeHasTheWholeRadiusAcrossItsFeather() {
    Image radii = client.blur("regions=80,40,40,40&feather=30&view=radius", FILE).image();
    assertThat(Pictures.plane(radii, 0)[60][134]).isEqualTo(1);
    assertThat(Pictures.plane(radii, 0)[60][151]).isZero();
  }

  @Test
  void aFalloffOfTheRadiusBlursEachColumnByTheRadiusThatItsViewShows() {
    Image waves =
        Pictures.paint(200, 120, Channels.GREY, (_, y, _) -> 0.5 + 0.4 * Math.cos(y / 3.0));
    byte[] file = Pictures.file(waves, "png");
    String query = "radius=10&regions=0,0,20,120&feather=170&falloff=radius";
    double[][] shares = Pictures.plane(client.blur(query + "&view=radius", file).image(), 0);
    double[][] result = Pictures.plane(client.blur(query + "&gamma=1", file).image(), 0);
    for (int x = 40; x < 160; x += 15) {
      double[][] weights = Reference.weights(Blurs.DISC, 10 * shares[57][x], 1);
      assertThat(result[57][x])
          .isCloseTo(
              Reference.convolveAt(Pictures.plane(waves, 0), weights, Edge.MIRROR, x, 57),
              within(4 / 255.0));
    }
  }

  @Test
  void aFillPaintsOverTheRegionsWhateverTheirAlpha() {
    double[] colour = {0, 0x88 / 255.0, 1, 1};
    String regions = "fill=08f&regions=20,30,50,60,50,60,999,12,-5,-5,15,11";
    for (boolean invert : new boolean[] {false, true}) {
      Image expected =
          Pictures.paint(
              SCENE.layout(),
              (x, y, c) ->
                  isMarked(x, y) == invert ? SCENE.get(SCENE.layout().index(x, y) + c) : colour[c]);
      assertThat(
              Pictures.worstLevels(
                  client.blur(regions + "&invert=" + invert, FILE).image(), expected))
          .isLessThan(0.02);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fill=000 | fill has no effect
          regions=1,1,5,5&fill=black | fill
          regions=1,1,5,5&fill=000&radius=3 | radius has no effect
          regions=1,1,5,5&fill=000&fit=pad&width=50&height=50 | would hide nothing
          regions=1,1,5,5&falloff=radius | without a feather
          """)
  void aFillOrFalloffThatCannotWorkIsRefused(String query, String cause) {
    assertThat(client.lenient().blur(query, FILE).problem(400)).contains(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "&width=100", "&width=100&precision=draft", "&feather=9&brightness=2"})
  void aFillLeavesNoTraceOfWhatItHides(String more) {
    IntFunction<byte[]> filled =
        secret -> {
          Image picture =
              Pictures.paint(
                  800,
                  400,
                  Channels.GREY,
                  (x, y, _) -> x / 200 == 1 && y / 100 == 1 ? secret : 0.5);
          return client
              .blur("fill=000&regions=200,100,200,100" + more, Pictures.file(picture, "png"))
              .ok();
        };
    assertThat(filled.apply(0)).isEqualTo(filled.apply(1));
  }
}
