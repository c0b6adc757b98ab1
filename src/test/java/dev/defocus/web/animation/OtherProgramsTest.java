package dev.defocus.web.animation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Browser;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Tool;
import dev.defocus.testing.film.Film;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Chromium, gifsicle and libwebp's tools read our animations, and we read theirs. */
@Tag("slow")
class OtherProgramsTest extends AnimationTestBase {
  @TempDir Path folder;

  /** The frames as Chromium's own decoder gives them. */
  private static Film played(Browser browser, byte[] file, String format) {
    var found =
        (List<?>)
            browser.run(
                """
                const data = Uint8Array.from(atob(arguments[0]), (letter) => letter.charCodeAt(0));
                const decoder = new ImageDecoder({ data, type: `image/${arguments[1]}` });
                await decoder.tracks.ready;
                await decoder.completed;
                const track = decoder.tracks.selectedTrack;
                const frames = [];
                for (let frameIndex = 0; frameIndex < track.frameCount; frameIndex++) {
                  const { image } = await decoder.decode({ frameIndex });
                  const canvas = document.createElement('canvas');
                  Object.assign(canvas, { width: image.displayWidth, height: image.displayHeight });
                  canvas.getContext('2d').drawImage(image, 0, 0);
                  frames.push([canvas.toDataURL().split(',')[1], image.duration / 1000]);
                  image.close();
                }
                return [frames, Number.isFinite(track.repetitionCount) ? track.repetitionCount + 1 : 0];
                """,
                Base64.getEncoder().encodeToString(file),
                format);
    List<List<?>> frames =
        ((List<?>) found.getFirst()).stream().<List<?>>map(List.class::cast).toList();
    return Film.of(
        frames.stream()
            .map(frame -> Pictures.read(Base64.getDecoder().decode((String) frame.getFirst())))
            .toList(),
        ((Number) found.getLast()).intValue(),
        frames.stream().mapToDouble(frame -> ((Number) frame.getLast()).doubleValue()).toArray());
  }

  private static void assertPlayedAlike(Film actual, Film expected) {
    // A canvas keeps colour multiplied by alpha, in 8 bits.
    assertShownAlike(actual.shown(), expected.shown(), 4);
    assertThat(actual.millis()).isEqualTo(expected.millis());
    assertThat(actual.plays()).isEqualTo(expected.plays());
  }

  @Test
  void chromiumPlaysOurResultsAsItPlaysTheirInputs() {
    try (var browser = Browser.start(folder)) {
      // Only a page from a secure origin, such as loopback, has the decoder.
      browser.driver().get(client.base() + "/");
      for (int seed = 0; seed < 12; seed++) {
        for (String from : FORMATS) {
          byte[] file = Film.random(from, seed).file(from);
          Film input = played(browser, file, from);
          for (String to : from.equals("gif") ? FORMATS : List.of("webp", "png")) {
            String query =
                "frames=all&radius=0&format=" + to + (to.equals("webp") ? "&lossless=true" : "");
            assertPlayedAlike(played(browser, client.blur(query, file).ok(), to), input);
          }
        }
      }
      for (String to : FORMATS) {
        for (Channels channels : List.of(Channels.RGB, Channels.RGBA)) {
          byte[] result =
              client
                  .blur(
                      "frames=all&radius=5&format=" + to, Film.of(moving(6, channels)).file("gif"))
                  .ok();
          Film ours = Film.read(result);
          List<Image> shown = played(browser, result, to).shown();
          for (int i = 0; i < shown.size(); i++) {
            assertThat(worstMean(shown.get(i), ours.shown().get(i), 1)).isLessThan(3);
          }
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-O1", "-O2", "-O3", "-O3 --interlace", "-O3 --careful"})
  void gifsiclesOptimisedFramesAreRead(String options) throws Exception {
    for (Channels channels : List.of(Channels.RGB, Channels.RGBA)) {
      Film film = Film.of(moving(4, channels), 2, 30, 120);
      byte[] optimised =
          Tool.of("gifsicle", folder)
              .given("in.gif", film.file("gif"))
              .make(options + " in.gif -o out.gif");
      Film result = blurAll("radius=0&format=png", optimised);
      assertShownAlike(result.shown(), film.shown(), 0);
      assertThat(result.millis()).isEqualTo(film.millis());
    }
  }

  @Test
  void gifsicleReadsOurs() throws Exception {
    Film film = Film.of(moving(4, Channels.RGBA), 3, 30, 120);
    Tool gifsicle =
        Tool.of("gifsicle", folder)
            .given("ours.gif", client.blur("frames=all&radius=0", film.file("gif")).ok());
    assertThat(gifsicle.run("--info ours.gif"))
        .contains("4 images", "loop count 2", "delay 0.03s", "delay 0.12s")
        .doesNotContain("gifsicle:");
    assertShownAlike(
        Film.read(gifsicle.make("--unoptimize ours.gif -o whole.gif")).shown(), film.shown(), 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-m 0", "-min_size", "-kmin 1 -kmax 2"})
  void libwebpsAnimationsAreRead(String options) throws Exception {
    for (Channels channels : List.of(Channels.RGB, Channels.RGBA)) {
      Film film = Film.of(moving(4, channels), 2, 30, 120);
      byte[] webp =
          Tool.of("gif2webp", folder)
              .given("in.gif", film.file("gif"))
              .make(options + " in.gif -o out.webp");
      assertPlayedAlike(blurAll("radius=0&format=png", webp), film);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RGB", "RGBA"})
  void libwebpsToolsFindNoFaultInOurs(Channels channels) throws Exception {
    byte[] ours =
        client
            .blur(
                "frames=all&radius=3&format=webp", Film.of(moving(5, channels), 3, 70).file("gif"))
            .ok();
    assertThat(Tool.of("webpinfo", folder).given("ours.webp", ours).run("-diag ours.webp"))
        .contains("No error detected")
        .doesNotContain("Warning");
    assertThat(Tool.of("webpmux", folder).run("-info ours.webp"))
        .contains("Loop Count : 3", "Number of frames: 5");
  }

  @Test
  @Tag("libraries")
  void otherFilesOfSeveralFramesAreCountedAndRefusedByName() throws Exception {
    Coding.needsLibheif();
    List<Image> frames = moving(3, Channels.RGB);
    Tool magick =
        Tool.of("magick", folder)
            .given("in.gif", Film.of(frames).file("gif"))
            .given("a.png", Pictures.file(frames.getFirst(), "png"));
    Map<String, byte[]> files =
        Map.of(
            "TIFF", magick.make("a.png a.png a.png out.tif"),
            "JPEG XL", Tool.of("cjxl", folder).make("in.gif out.jxl"),
            "AVIF", Tool.of("avifenc", folder).make("-s 10 a.png a.png a.png out.avif"));
    files.forEach(
        (name, file) -> {
          assertThat(client.blur("frames=all", file).problem(415))
              .startsWith("This " + name + " file has 3 frames");
          assertThat(client.inspect("", file).json().get("frames").asInt()).isEqualTo(3);
        });
  }
}
