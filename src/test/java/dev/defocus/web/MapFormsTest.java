package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Pictures.Painter;
import dev.defocus.testing.RunningService;
import dev.defocus.web.MapFiles.Case;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Maps with the flaws that sensors, renderers and models leave, and clean maps that resemble them
 * and must be read as they are. A case lists the codes of all its warnings.
 */
class MapFormsTest {
  private static final int WIDTH = 240;
  private static final int HEIGHT = 160;
  private static final MapScene SCENE = new MapScene(HEIGHT, 80, 50, 160, 120);
  private static final MapFiles FILES = new MapFiles(WIDTH, HEIGHT);
  private static final byte[] PHOTO = FILES.photo();
  private static final String NAMED = "&depthType=distance";

  private final Client client = RunningService.sharedClient();

  private static double noise(int x, int y) {
    return new SplittableRandom(y * 1000L + x).nextDouble();
  }

  /** Scattered pixels, away from the subject's outline and the farthest row. */
  private static boolean isScattered(int x, int y, double share) {
    return noise(x, y) < share && y > 2 && (x < 70 || x > 170);
  }

  private static boolean isWire(int x, int y) {
    return y == 5 + x / 7;
  }

  private static boolean isOutline(int x, int y) {
    return !SCENE.isSubject(x, y) && x >= 77 && x < 163 && y >= 47 && y < 123;
  }

  private static Painter inChannel(int channel, Painter value) {
    return (x, y, c) -> c == channel ? value.at(x, y, 0) : c == 3 ? 1 : 0;
  }

  /** The colour map jet under a black sky. */
  private static double jet(double value, int y, int channel) {
    return y < 60 ? 0 : MapFiles.jet(value, channel);
  }

  static List<Case> flawedDepths() {
    Painter near = SCENE::near;
    Painter millimetres = (x, y, _) -> 1000 * SCENE.metres(x, y);
    Painter speckled = (x, y, _) -> isScattered(x, y, 0.03) ? 65535 : 1000 * SCENE.metres(x, y);
    Painter banded = (x, y, _) -> x < 20 ? 65535 : 1000 * SCENE.metres(x, y);
    Painter skyless = (x, y, c) -> y < 60 ? 0 : SCENE.near(x, y, c);
    String sensor = "map-read-as-distances map-holes-filled";
    return List.of(
        new Case("red", "", FILES.png(Channels.RGB, inChannel(0, near)), near, "map-channel-used"),
        new Case(
            "blue", "", FILES.png(Channels.RGBA, inChannel(2, near)), near, "map-channel-used"),
        new Case(
            "millimetres in green",
            "",
            FILES.file(
                "png",
                Channels.RGB,
                SampleType.SHORT,
                inChannel(1, (x, y, _) -> SCENE.metres(x, y) / 99)),
            near,
            "map-channel-used map-read-as-distances"),
        new Case(
            "metres in red",
            NAMED,
            FILES.file(
                "tiff",
                Channels.RGB,
                SampleType.FLOAT,
                inChannel(0, (x, y, _) -> SCENE.metres(x, y))),
            near,
            "map-channel-used"),
        new Case("specks of 65535", "", FILES.shorts(speckled), near, sensor),
        new Case(
            "a band of 65535 in three channels",
            "",
            FILES.file(
                "png", Channels.RGB, SampleType.SHORT, (x, y, c) -> banded.at(x, y, c) / 65535),
            near,
            sensor),
        new Case("specks of 65535", NAMED, FILES.shorts(speckled), near, "map-holes-filled"),
        new Case("specks of 65535 as floats", "", FILES.npy("<f4", speckled), near, sensor),
        new Case("a band of 65535", "", FILES.npy("<u2", banded), near, sensor),
        new Case("a band of 65535", NAMED, FILES.shorts(banded), near, "map-holes-filled"),
        new Case(
            "a block of 65535 with no ground",
            "",
            FILES.shorts(
                (x, y, _) -> y >= 50 && y < 56 && x > 40 && x < 200 ? 65535 : 2000 + 10 * x),
            nearness((x, _, _) -> 2000 + 10 * x, 2000, 4390),
            sensor),
        new Case(
            "65535 among long distances",
            NAMED,
            FILES.shorts((x, y, c) -> Math.min(65535, 5 * speckled.at(x, y, c))),
            near,
            "map-holes-filled"),
        new Case(
            "wild readings and zeros",
            "",
            FILES.shorts(
                (x, y, _) -> isScattered(x, y, 0.01) ? x % 2 * 50_000 : 1000 * SCENE.metres(x, y)),
            near,
            sensor),
        new Case(
            "strays of every distance",
            "",
            FILES.shorts(
                (x, y, c) -> isScattered(x, y, 0.005) ? 1 + 5 * x : millimetres.at(x, y, c)),
            near,
            "map-read-as-distances map-strays-replaced"),
        new Case(
            "a stray speck in a corner",
            NAMED,
            FILES.npy("<f4", (x, y, _) -> x < 3 && y >= HEIGHT - 3 ? 0.02 : SCENE.metres(x, y)),
            near,
            "map-strays-replaced"),
        new Case(
            "a stray in a hole",
            NAMED,
            FILES.npy(
                "<f4", (x, y, _) -> x == 5 && y == 30 ? 0.02 : x < 12 ? 0 : SCENE.metres(x, y)),
            near,
            "map-holes-filled map-strays-replaced"),
        new Case(
            "a stray disparity",
            "",
            FILES.npy("<f4", (x, y, c) -> x == 9 && y == 9 ? 9000 : 5 + 60 * SCENE.near(x, y, c)),
            near,
            "map-strays-replaced map-rescaled"),
        new Case(
            "a stray beyond 1",
            "",
            FILES.npy("<f4", (x, y, c) -> x == 9 && y == 9 ? 40 : SCENE.near(x, y, c)),
            near,
            "map-strays-replaced"),
        new Case(
            "a hole that was resampled",
            NAMED,
            FILES.npy("<f4", (x, y, _) -> SCENE.metres(x, y) * Math.clamp((x - 20.1) / 3, 0, 1)),
            near,
            "map-strays-replaced map-holes-filled"),
        new Case(
            "jet under a black sky",
            "",
            FILES.png(Channels.RGB, (x, y, c) -> jet(SCENE.near(x, y, c), y, c)),
            skyless,
            "map-colours-decoded"),
        new Case(
            "jet the other way under a black sky",
            "&invert=true",
            FILES.png(Channels.RGB, (x, y, c) -> jet(1 - SCENE.near(x, y, c), y, c)),
            skyless,
            "map-colours-decoded"),
        new Case(
            "reversed",
            "",
            FILES.png(Channels.GREY, (x, y, c) -> 1 - SCENE.near(x, y, c)),
            (x, y, c) -> 1 - SCENE.near(x, y, c),
            "map-may-be-reversed"),
        new Case(
            "white before two walls",
            "",
            FILES.shorts((x, y, _) -> SCENE.isSubject(x, y) ? 65535 : x < 40 ? 1200 : 3000),
            (x, y, _) -> SCENE.isSubject(x, y) ? 1 : (x < 40 ? 1200 : 3000) / 65535.0,
            "map-may-be-reversed"));
  }

  static List<Case> cleanDepths() {
    Painter reversed = (x, y, c) -> 1 - SCENE.near(x, y, c);
    Painter lifted = (x, y, c) -> SCENE.isSubject(x, y) ? 1 : 0.03 + SCENE.near(x, y, c);
    Painter flat = (x, y, _) -> SCENE.isSubject(x, y) ? 1 : 0.2;
    Painter fence = (x, y, _) -> x % 30 == 0 ? 1 : 0.2 * y / HEIGHT;
    Painter ceiling = (_, y, _) -> Math.abs(y - 100) / 100.0;
    Painter bee = (x, y, _) -> x >= 20 && x < 25 && y >= 20 && y < 25 ? 0.25 : SCENE.metres(x, y);
    Painter wire = (x, y, _) -> isWire(x, y) ? 0.25 : SCENE.metres(x, y);
    return List.of(
        new Case("a bee", NAMED, FILES.npy("<f4", bee), nearness(bee, 0.25, 8), ""),
        new Case("a wire", NAMED, FILES.npy("<f4", wire), nearness(wire, 0.25, 8), ""),
        new Case(
            "a white sky",
            NAMED,
            FILES.shorts((x, y, _) -> y < 30 ? 65535 : 1000 * SCENE.metres(x, y)),
            nearness((x, y, _) -> y < 30 ? 65.535 : SCENE.metres(x, y), 1.25, 65.535),
            ""),
        new Case(
            "distances up to white",
            NAMED,
            FILES.shorts((x, y, _) -> 65535 * SCENE.metres(x, y) / 8),
            SCENE::near,
            ""),
        new Case(
            "sparks before a sky",
            NAMED,
            FILES.npy("<f4", (x, y, _) -> isScattered(x, y, 0.01) ? 2 : 1e10),
            (x, y, _) -> isScattered(x, y, 0.01) ? 1 : 0,
            ""),
        disparity("a white subject", lifted),
        disparity("a white subject before a wall", flat),
        disparity("a white fence", fence),
        disparity("a ceiling", ceiling),
        new Case(
            "reversed", "&depthType=disparity", FILES.png(Channels.GREY, reversed), reversed, ""),
        new Case("reversed", "&invert=true", FILES.png(Channels.GREY, reversed), SCENE::near, ""));
  }

  private static Case disparity(String name, Painter near) {
    return new Case(name, "", FILES.shorts((x, y, c) -> 65535 * near.at(x, y, c)), near, "");
  }

  private static Painter nearness(Painter metres, double nearest, double farthest) {
    return (x, y, c) -> (1 / metres.at(x, y, c) - 1 / farthest) / (1 / nearest - 1 / farthest);
  }

  static List<Case> flawedMasks() {
    Painter subject = SCENE::subject;
    Painter outlined = (x, y, _) -> SCENE.isSubject(x, y) || isOutline(x, y) ? 1 : 0;
    Painter soft = (x, _, _) -> x / (WIDTH - 1.0);
    String labels = "mask-read-as-labels";
    String logits = "mask-read-as-logits";
    return List.of(
        new Case("void as 255", "", FILES.npy("|u1", classes(255)), outlined, labels),
        new Case("void as a float", "", FILES.npy("<f4", classes(255)), outlined, labels),
        new Case("void as 65535", "", FILES.shorts(classes(65535)), outlined, labels),
        new Case("void as -1", "", FILES.npy("<i8", classes(-1)), outlined, labels),
        new Case("void as -100", "", FILES.npy("<i2", classes(-100)), outlined, labels),
        new Case(
            "void in 16 bits",
            "",
            FILES.shorts(classes(255)),
            outlined,
            "map-read-as-8-bits " + labels),
        new Case(
            "logits",
            "",
            FILES.npy("<f2", (x, y, _) -> (SCENE.isSubject(x, y) ? 6 : -40) + 20 * noise(x, y)),
            subject,
            logits),
        new Case(
            "logits with a soft edge",
            "",
            FILES.npy("<f4", (x, _, _) -> (x - 100) / 4.0),
            (x, _, _) -> 1 / (1 + Math.exp((100 - x) / 4.0)),
            logits),
        new Case(
            "logits of nothing",
            "",
            FILES.npy("<f4", (x, y, _) -> -20 + 9 * noise(x, y)),
            (_, _, _) -> 0,
            logits + " mask-without-subject"),
        new Case("a brush", "", FILES.png(Channels.RGBA, brush(0.55, subject)), subject, labels),
        new Case(
            "a faint brush with a soft edge",
            "",
            FILES.file(
                "png",
                Channels.GREY_ALPHA,
                SampleType.SHORT,
                (x, _, c) -> c == 0 ? 0 : 0.2 * edge(x)),
            (x, _, _) -> edge(x),
            labels),
        new Case(
            "strokes that overlap",
            "",
            FILES.png(
                Channels.RGBA,
                brush(0.5, (x, y, c) -> SCENE.subject(x, y, c) * (x < 90 ? 1.5 : 1))),
            subject,
            labels),
        new Case(
            "a matte in red",
            "",
            FILES.png(Channels.RGB, inChannel(0, soft)),
            soft,
            "map-channel-used"),
        new Case(
            "a red class", "", FILES.png(Channels.RGB, inChannel(0, subject)), subject, labels),
        new Case(
            "a dark red class",
            "",
            FILES.png(Channels.RGB, inChannel(0, (x, y, c) -> SCENE.subject(x, y, c) / 2)),
            subject,
            labels));
  }

  private static Painter classes(int outline) {
    return (x, y, _) -> isOutline(x, y) ? outline : !SCENE.isSubject(x, y) ? 0 : x < 120 ? 15 : 140;
  }

  private static Painter brush(double opacity, Painter stroke) {
    return (x, y, c) -> c == 0 ? 1 : c == 3 ? opacity * stroke.at(x, y, 0) : 0;
  }

  private static double edge(int x) {
    return Math.clamp((x - 100) / 8.0, 0, 1);
  }

  static List<Case> cleanMasks() {
    Painter wire = (x, y, _) -> isWire(x, y) ? 1 : isWire(x, y - 1) ? 0.25 : 0;
    Painter veil = (x, y, _) -> SCENE.isSubject(x, y) ? 1 : x < 60 ? 0.2 : 0;
    Painter smoke = (x, _, _) -> 0.8 * x / WIDTH;
    Painter trimap = (x, y, _) -> SCENE.isSubject(x, y) ? 1 : isOutline(x, y) ? 0.5 : 0;
    return List.of(
        new Case("a wire", "", FILES.png(Channels.GREY, wire), wire, ""),
        new Case("a veil", "", FILES.png(Channels.GREY, veil), veil, ""),
        new Case("a cut-out with a veil", "", FILES.png(Channels.RGBA, brush(1, veil)), veil, ""),
        new Case("a cut-out of smoke", "", FILES.png(Channels.RGBA, brush(1, smoke)), smoke, ""),
        new Case("a trimap", "", FILES.png(Channels.GREY, trimap), trimap, ""),
        new Case(
            "from -1 to 1",
            "",
            FILES.npy("<f4", (x, y, c) -> 2 * trimap.at(x, y, c) - 1),
            trimap,
            "map-rescaled"),
        new Case(
            "overshoot",
            "",
            FILES.npy("<f4", (x, y, c) -> x == 79 && y == 60 ? -2.5 : 255 * SCENE.subject(x, y, c)),
            SCENE::subject,
            "map-rescaled"));
  }

  private void assertRead(String part, String query, Case map, Painter radius) {
    var form = Form.imageWith(PHOTO, part, map.file().get());
    Answer answer = client.blur("view=radius" + query + map.query(), form);
    Image radii = answer.image();
    assertThat(String.join(" ", answer.warningCodes())).isEqualTo(map.warnings());
    assertThat(Pictures.worstLevels(radii, Pictures.paint(radii.layout(), radius))).isLessThan(4);
  }

  static Stream<Case> depths() {
    return Stream.concat(flawedDepths().stream(), cleanDepths().stream());
  }

  static Stream<Case> masks() {
    return Stream.concat(flawedMasks().stream(), cleanMasks().stream());
  }

  @ParameterizedTest
  @MethodSource("depths")
  void depthIsReadAsWhatItStandsFor(Case map) {
    assertRead("depth", "&focus=0&focusRange=0", map, map.truth());
  }

  @ParameterizedTest
  @MethodSource("masks")
  void aMaskIsReadAsWhatItStandsFor(Case map) {
    assertRead("mask", "", map, (x, y, c) -> 1 - map.truth().at(x, y, c));
  }
}
