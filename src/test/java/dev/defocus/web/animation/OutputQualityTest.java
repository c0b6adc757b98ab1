package dev.defocus.web.animation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.png.PngChunks;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.film.Film;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the palette of a GIF and the lossy coding of a WebP do to blurred frames. */
class OutputQualityTest extends AnimationTestBase {
  private static double rainbow(int x, int y, int channel) {
    return channel == 0 ? x / 255.0 : channel == 1 ? y / 191.0 : 0.9 - x / 400.0;
  }

  @Test
  void aGradientDoesNotBand() {
    Image gradient = Pictures.paint(256, 192, Channels.RGB, OutputQualityTest::rainbow);
    Answer answer = client.blur("radius=0&format=gif", Pictures.file(gradient, "png"));
    Image gif = Film.read(answer.ok()).shown().getFirst();
    assertThat(answer.header("Content-Type")).isEqualTo("image/gif");

    // The nearest colours alone lie up to 12 levels away, and the edges have no colour beyond them.
    assertThat(
            worstMean(
                Pictures.crop(gif, 16, 16, 224, 160), Pictures.crop(gradient, 16, 16, 224, 160), 4))
        .isLessThan(3.5);
    assertThat(Pictures.worstShown(gif, gradient)).isBetween(10.0, 30.0);
  }

  @Test
  void aSmallThingKeepsItsOwnColour() {
    Image picture =
        Pictures.paint(
            256, 192, Channels.RGB, (x, y, c) -> x < 2 && y < 2 ? c % 2 : rainbow(x, y / 4, c));
    byte[] gif = client.blur("radius=0&format=gif", Pictures.file(picture, "png")).ok();
    assertThat(Pictures.levels(Film.read(gif).shown().getFirst(), 0, 0))
        .containsExactly(0, 255, 0, 255);
  }

  /** The lamp's colours change so much that the palette must too. */
  @Test
  void theDitherStandsStillWhereThePictureDoes() {
    List<Image> frames =
        frames(
            6,
            256,
            96,
            Channels.RGB,
            (i, x, y, c) ->
                x < 128
                    ? rainbow(x, y, c)
                    : (c + i) % 3 == 0 ? 1 : rainbow(2 * y, x - 128, (c + i) % 3));
    List<Image> shown = blurAll("radius=4&format=gif", Film.of(frames).file("png")).shown();
    for (int i = 1; i < shown.size(); i++) {
      assertThat(
              Pictures.worstLevels(
                  Pictures.crop(shown.get(i), 0, 0, 120, 96),
                  Pictures.crop(shown.getFirst(), 0, 0, 120, 96)))
          .isZero();
      assertThat(
              worstMean(
                  Pictures.crop(shown.get(i), 144, 8, 96, 80),
                  Pictures.crop(frames.get(i), 144, 8, 96, 80),
                  8))
          .isLessThan(4);
    }
  }

  @Test
  void aCamerasNoiseMovesLittleOfTheDither() {
    var random = new SplittableRandom(1);
    List<Image> frames =
        frames(
            5,
            256,
            192,
            Channels.RGB,
            (_, x, y, c) -> rainbow(x, y, c) + random.nextGaussian() * 0.01);
    List<Image> shown = blurAll("radius=6&format=gif", Film.of(frames).file("png")).shown();
    for (int i = 1; i < shown.size(); i++) {
      // A new pattern would differ by about 4 levels.
      assertThat(Pictures.meanLevels(shown.get(i), shown.get(i - 1))).isLessThan(0.7);
    }
  }

  /** Each step is smaller than what a coder may leave out, and their sum is not. */
  @ParameterizedTest
  @ValueSource(strings = {"gif", "webp"})
  void aSlowFadeLeavesNoGhost(String format) {
    List<Image> frames = frames(60, 64, 48, Channels.RGB, (i, x, _, _) -> (40 + x + 0.7 * i) / 255);
    List<Image> shown = blurAll("radius=0&format=" + format, Film.of(frames).file("png")).shown();
    for (int i = 0; i < frames.size(); i++) {
      assertThat(worstMean(shown.get(i), frames.get(i), 8)).as("frame %d", i).isLessThan(2.5);
    }
  }

  @Test
  void aSoftOutlineDoesNotThickenAsFramesAreDrawnOverIt() {
    List<Image> frames =
        frames(
            12,
            80,
            80,
            Channels.RGBA,
            (i, x, y, c) -> {
              double distance = Math.hypot(x - 40, y - 40);
              return c == 3
                  ? Math.clamp((36 - distance) / 12, 0, 1)
                  : distance < 8 + 7 * (i % 4) ? 0.9 : 0.3;
            });
    List<Image> shown = blurAll("radius=0&format=webp", Film.of(frames).file("png")).shown();
    for (int i = 0; i < frames.size(); i++) {
      assertThat(Pictures.plane(shown.get(i), 3)).isDeepEqualTo(Pictures.plane(frames.get(i), 3));
    }
  }

  @Test
  void theFaintestTraceOfAStickerIsClearedFromAWebp() {
    List<Image> frames =
        frames(
            2,
            48,
            16,
            Channels.RGBA,
            (i, x, y, c) -> c == 3 && i == 0 && x == 40 && y == 8 ? 1 / 255.0 : 0);
    List<Image> shown = blurAll("radius=0&format=webp", Film.of(frames).file("png")).shown();
    assertThat(Pictures.levels(shown.getFirst(), 40, 8)[3]).isEqualTo(1);
    assertThat(Pictures.levels(shown.getLast(), 40, 8)[3]).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "webp"})
  void whatStandsStillIsStoredOnce(String format) {
    Image night = Pictures.night(320, 200);
    List<Image> frames =
        frames(
            11,
            320,
            200,
            Channels.RGB,
            (i, x, y, c) ->
                (x < 12 && y < 12) || (x > 308 && y > 188)
                    ? i % 2
                    : night.get(night.layout().index(x, y) + c));
    String query = "radius=2&format=" + format;
    int still = client.blur(query, Pictures.file(frames.getFirst(), "png")).ok().length;

    byte[] all = client.blur("frames=all&" + query, Film.of(frames).file("png")).ok();

    assertThat(all.length).isLessThan(3 * still);
    List<Image> shown = Film.read(all).shown();
    assertThat(Pictures.levels(shown.get(9), 316, 196)[1]).isGreaterThan(240);
    assertThat(Pictures.levels(shown.get(10), 316, 196)[1]).isLessThan(15);
  }

  /** Between the two squares, each frame lets the canvas show through. */
  @Test
  void aWebpHasNoSeamsRoundWhatItDrawsAnew() {
    List<Image> frames =
        frames(
            8,
            256,
            192,
            Channels.RGB,
            (i, x, y, c) ->
                (Math.abs(x - 20 - 9 * i) < 6 && Math.abs(y - 20 - 9 * i) < 6)
                        || (Math.abs(x - 230 + 9 * i) < 6 && Math.abs(y - 170) < 6)
                    ? 0.8 * rainbow(x, y, c)
                    : rainbow(x, y, c));
    Film result = blurAll("radius=5&format=webp", Film.of(frames).file("png"));
    assertThat(result.parts().getLast().blends()).isTrue();
    // The whole first frame errs by 10 levels, and a seam by over 70.
    assertShownAlike(result.shown(), asStills("radius=5", frames), 14);
  }

  @Test
  void aGifHasTheColoursOfSrgbAndTheOthersKeepTheProfile() {
    List<Image> frames = frames(2, 8, 8, Channels.RGB, (i, _, _, c) -> 0.6 - 0.15 * c - 0.1 * i);
    byte[] file = Coding.withChunks(Film.of(frames).file("png"), Coding.chunk("cICP", "0c0d0001"));

    List<Image> converted = blurAll("radius=0&colorSpace=srgb", file).shown();

    assertThat(Pictures.worstShown(converted.get(1), frames.get(1))).isGreaterThan(4);
    assertShownAlike(blurAll("radius=0&format=gif", file).shown(), converted, 0);
    assertThat(Coding.open(client.blur("frames=all&format=webp", file).ok()).colour().profile())
        .isNotNull();
    assertThat(Coding.indexOf(client.blur("frames=all", file).ok(), "cICP")).isPositive();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gif", "webp", "png"})
  void copyrightIsKeptOnRequest(String format) {
    byte[] file =
        Coding.withChunks(
            Film.of(moving(2, Channels.RGB)).file("png"),
            PngChunks.frame("tEXt", "Copyright\0The studio".getBytes(UTF_8)));
    byte[] kept = client.blur("frames=all&metadata=copyright&format=" + format, file).ok();
    assertThat(Coding.open(kept).metadata().values())
        .extracting(Metadata.Value::text)
        .containsExactly("The studio");
    assertThat(Film.read(kept).parts()).hasSize(2);
    assertThat(new String(client.blur("frames=all&format=" + format, file).ok(), UTF_8))
        .doesNotContain("studio");
  }
}
