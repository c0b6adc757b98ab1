package dev.defocus.web.animation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.png.Animations;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.Form;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.film.Film;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each frame is what a browser shows at that moment, blurred as a still would be. */
class FramesTest extends AnimationTestBase {
  @ParameterizedTest
  @ValueSource(strings = {"gif", "webp", "png"})
  void partsAreDrawnAndDisposedOfInEveryWay(String format) {
    for (int seed = 0; seed < 40; seed++) {
      Film film = Film.random(format, seed);
      Film result = blurAll("radius=0&format=png", film.file(format));
      // The canvas rounds each blend to 8 bits, as a browser's does.
      assertShownAlike(result.shown(), film.shown(), format.equals("gif") ? 0 : 2.01);
      assertThat(result.millis()).isEqualTo(film.millis());
      assertThat(result.plays()).isEqualTo(film.plays());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"format=gif", "format=webp&lossless=true"})
  void whatFewColoursShowIsWrittenExactly(String query) {
    for (int seed = 0; seed < 40; seed++) {
      Film film = Film.random("gif", seed);
      assertShownAlike(blurAll("radius=0&" + query, film.file("gif")).shown(), film.shown(), 0);
    }
  }

  static Stream<Arguments> directions() {
    return FORMATS.stream()
        .flatMap(
            from ->
                FORMATS.stream()
                    .flatMap(
                        to ->
                            Stream.of(Channels.RGB, Channels.RGBA)
                                .map(channels -> Arguments.of(from, to, channels))));
  }

  @ParameterizedTest
  @MethodSource("directions")
  void anyFormatBecomesAnyOther(String from, String to, Channels channels) {
    List<Image> frames = moving(5, channels);
    Film film = Film.of(frames, 3, 40, 200, 70, 500, 20);

    Answer answer =
        client.blur(
            "frames=all&radius=4" + (from.equals(to) ? "" : "&format=" + to), film.file(from));

    assertThat(answer.warningCodes()).isEmpty();
    assertThat(answer.header("Content-Type")).isEqualTo("image/" + to);
    Film result = Film.read(answer.ok());
    assertThat(result.millis()).isEqualTo(film.millis());
    assertThat(result.plays()).isEqualTo(3);
    List<Image> stills = asStills("radius=4", frames);
    List<Image> shown = result.shown();
    for (int i = 0; i < stills.size(); i++) {
      assertThat(worstMean(shown.get(i), stills.get(i), 8))
          .isLessThanOrEqualTo(to.equals("png") ? 0 : 9);
      if (channels.hasAlpha()) {
        // The square has been here in the first frame, and is far away in the fourth.
        assertThat(Pictures.levels(shown.get(i), 12, 30)[3]).isEqualTo(i % 4 == 0 ? 255 : 0);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "radius=30",
        "radius=5&width=37",
        "radius=9&width=20&precision=draft",
        "radius=5&width=40&height=70&fit=cover&position=0.2,0.5",
        "radius=5&width=130&height=50&fit=pad&brightness=0.6",
        "radius=6&regions=10,10,50,40&feather=8",
        "regions=10,10,50,40&fill=00ff00",
        "radius=6&tilt=30",
        "radius=6&blades=5&highlights=auto",
        "radius=6&tilt=30&view=radius",
        "radius=3&bitDepth=16"
      })
  void aFrameThatHoldsOnlyItsChangesIsBlurredAsAStill(String query) {
    // Our own GIF of these few colours holds only what changes.
    byte[] gif =
        client.blur("frames=all&radius=0", Film.of(moving(4, Channels.RGB)).file("gif")).ok();
    assertThat(Film.read(gif).parts().get(1).pixels().width()).isLessThan(50);
    String format = query.contains("view") ? "" : "&format=png";

    assertShownAlike(
        Film.read(client.lenient().blur("frames=all&" + query + format, gif).ok()).shown(),
        moving(4, Channels.RGB).stream()
            .map(frame -> client.lenient().blur(query, Pictures.file(frame, "png")).image())
            .toList(),
        0.51);
  }

  /** Reading this map fills its hole in place, which a later frame must not see. */
  @ParameterizedTest
  @ValueSource(strings = {"depth", "mask"})
  void aMapAppliesToEveryFrameAndWarnsOnce(String part) {
    List<Image> frames = moving(5, Channels.RGB);
    byte[] map =
        ArrayFiles.npy(
            "<f4",
            64,
            64,
            (x, y, _) ->
                x == 9 && y == 9
                    ? Double.NaN
                    : part.equals("mask") ? Math.floor(x / 32.0) : 2 + x / 8.0);
    List<Answer> stills =
        frames.stream()
            .map(
                frame ->
                    client.blur("radius=5", Form.imageWith(Pictures.file(frame, "png"), part, map)))
            .toList();

    Answer answer =
        client.blur("radius=5&frames=all", Form.imageWith(Film.of(frames).file("png"), part, map));

    assertShownAlike(
        Film.read(answer.ok()).shown(), stills.stream().map(Answer::image).toList(), 0);
    assertThat(answer.warningCodes()).isNotEmpty().isEqualTo(stills.getFirst().warningCodes());
    assertThat(answer.header("Defocus-Focus")).isEqualTo(stills.getFirst().header("Defocus-Focus"));
  }

  @Test
  void noLightPassesFromOneFrameToTheNext() {
    List<Image> frames = frames(6, 20, 9, Channels.RGB, (i, _, _, _) -> i % 2);
    assertShownAlike(blurAll("radius=40", Film.of(frames).file("gif")).shown(), frames, 0);
  }

  @Test
  void eachFrameHasItsOwnGrain() {
    List<Image> frames = frames(3, 40, 30, Channels.RGB, (_, _, _, _) -> 0.5);
    List<Image> shown = blurAll("radius=5&grain=8", Film.of(frames).file("png")).shown();
    assertShownAlike(shown.subList(0, 1), asStills("radius=5&grain=8", frames.subList(0, 1)), 0);
    assertThat(Pictures.meanLevels(shown.get(1), shown.get(0))).isGreaterThan(4);
    assertThat(Pictures.meanLevels(shown.get(1), shown.get(2))).isGreaterThan(4);
  }

  @Test
  void framesAreTurnedUprightAndKeepTheirDepth() {
    var layout = new Layout(12, 7, Channels.GREY_ALPHA, SampleType.SHORT);
    List<Image> frames = List.of(Pictures.night(layout, 1), Pictures.night(layout, 2));

    Film result = blurAll("radius=2", Coding.withOrientation(Film.of(frames).file("png"), 6));

    assertThat(result.parts().getFirst().pixels().layout()).isEqualTo(layout.sized(7, 12));
    assertShownAlike(
        result.shown(),
        frames.stream()
            .map(
                frame ->
                    client
                        .blur("radius=2", Coding.withOrientation(Pictures.file(frame, "png"), 6))
                        .image())
            .toList(),
        0.51);
  }

  @Test
  void aPngsHiddenStillIsNoFrame() {
    Image still = Pictures.night(9, 7);
    byte[] one =
        Animations.of(still, true, Pictures.paint(9, 7, Channels.RGB, (_, _, _) -> 1), 0, 0);
    assertThat(Pictures.levels(client.blur("frames=all", one).image(), 4, 4)).containsOnly(255);
  }

  @Test
  void aGifsLaterFramesAreCutToItsCanvas() {
    Image first = Pictures.paint(10, 8, Channels.RGB, (_, _, _) -> 0.2);
    Image large = Pictures.paint(30, 20, Channels.RGB, (x, y, _) -> (x + y) / 50.0);
    var film =
        new Film(
            10,
            8,
            List.of(
                new Film.Part(first, 0, 0, 50, true, Film.Disposal.KEEP),
                new Film.Part(large, 4, 3, 50, true, Film.Disposal.RESTORE),
                new Film.Part(large, 40, 3, 50, true, Film.Disposal.CLEAR),
                new Film.Part(large, 9, 7, 50, true, Film.Disposal.KEEP)),
            0);
    assertShownAlike(blurAll("radius=0", film.file("gif")).shown(), film.shown(), 0);
  }

  @Test
  void theResultDoesNotDependOnTheNumberOfThreads() {
    byte[] file = Film.of(moving(9, Channels.RGBA)).file("png");
    try (var one = RunningService.start("defocus.threads=1");
        var five = RunningService.start("defocus.threads=5")) {
      for (String format : FORMATS) {
        String query = "frames=all&radius=6&format=" + format;
        assertThat(five.client().blur(query, file).ok())
            .isEqualTo(one.client().blur(query, file).ok());
      }
    }
  }
}
