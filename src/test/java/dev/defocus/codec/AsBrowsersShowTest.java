package dev.defocus.codec;

import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.bmp.BmpFiles;
import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.metadata.IccWriter;
import dev.defocus.codec.png.Animations;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.testing.Browser;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.Tool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where a format leaves room for doubt, a real browser says what is right. */
@Tag("slow")
class AsBrowsersShowTest {
  @TempDir Path folder;

  private void assertShownAlike(Map<String, byte[]> files) {
    try (var browser = Browser.start(folder)) {
      // A canvas keeps colour multiplied by alpha, in 8 bits.
      files.forEach(
          (name, file) ->
              assertThat(Pictures.worstShown(Coding.decode(file), browser.shown(file)))
                  .as(name)
                  .isLessThan(2.5));
    }
  }

  @Test
  void rareBmpFiles() {
    assertShownAlike(BmpFiles.rare());
  }

  @Test
  @Tag("libraries")
  void theAvifThatWeWriteIsShown() {
    Needs.that(
        Coding.NATIVE.writable().stream().anyMatch(f -> f.word().equals("avif")), "AVIF output");
    try (var browser = Browser.start(folder)) {
      for (Channels channels : List.of(Channels.RGB, Channels.RGBA)) {
        byte[] red =
            Pictures.file(
                Pictures.paint(16, 16, channels, (_, _, c) -> c % 3 == 0 ? 0.9 : 0.1), "png");
        for (boolean hdr : List.of(false, true)) {
          byte[] avif = RunningService.sharedClient().blur("format=avif&hdr=" + hdr, red).ok();
          int[] shown = Pictures.levels(browser.shown(avif), 8, 8);
          assertThat(shown[0] - shown[1]).as("%s, hdr=%s", channels, hdr).isGreaterThan(100);
        }
      }
    }
  }

  @Test
  void cicpWithAndWithoutOtherColourChunks() throws IOException {
    byte[] png =
        Pictures.file(
            Pictures.paint(8, 1, Channels.RGB, (x, _, c) -> (x + 1) * (0.11 - 0.01 * c)), "png");
    byte[] profile = IccWriter.withSrgbCurve(Cicp.encoding(12, 13).primaries()).profile();
    List<byte[]> others =
        List.of(
            new byte[0],
            Coding.chunk("gAMA", "000186a0"),
            Coding.chunk("iCCP", "700000" + HexFormat.of().formatHex(Coding.deflate(profile))));
    Stream<String> curves = IntStream.rangeClosed(0, 15).mapToObj("01%02x0001"::formatted);
    Stream<String> rest =
        Stream.of(
            "09080001",
            "0c0d0001",
            "020d0001",
            "09020001",
            "030d0001",
            "09130001",
            "09080000",
            "090800");
    try (var browser = Browser.start(folder)) {
      for (String codes : Stream.concat(curves, rest).toList()) {
        for (byte[] other : others) {
          byte[] file = Coding.withChunks(png, Coding.chunk("cICP", codes), other);
          Image shown = browser.shown(file);
          Image light =
              RunningService.sharedClient().blur("radius=0&format=tiff&hdr=true", file).image();
          Image ours =
              Pictures.paint(
                  shown.layout(),
                  (x, y, c) -> c == 3 ? 1 : Reference.toSrgb(Lights.at(light, x, y, c)));
          assertThat(Pictures.worstLevels(ours, shown))
              .as("%s, %d", codes, other.length)
              .isLessThan(2.5);
          byte[] again = RunningService.sharedClient().blur("radius=0", file).ok();
          assertThat(Pictures.worstLevels(browser.shown(again), shown)).as(codes).isLessThan(2.5);
        }
      }
    }
  }

  @Test
  void firstFrames() throws IOException, InterruptedException {
    Image still = Pictures.night(9, 7);
    Image other = Pictures.paint(9, 7, Channels.RGB, (x, y, c) -> (x + y + c) / 20.0);
    Image small = Pictures.paint(3, 2, Channels.RGB, (x, y, c) -> (x + y + c) / 6.0);
    Tool magick =
        Tool.of("magick", folder)
            .given("still.png", Pictures.file(still, "png"))
            .given("small.png", Pictures.file(small, "png"));
    magick.run("small.png -define webp:lossless=true small.webp");
    magick.run("still.png -define webp:lossless=true still.webp");
    byte[] webp =
        Tool.of("webpmux", folder)
            .make(
                "-frame small.webp +9000+4+2 -frame still.webp +100 -bgcolor 255,255,0,0 -o"
                    + " out.webp");
    assertShownAlike(
        Map.of(
            "a PNG whose still picture is its first frame",
                Animations.of(still, false, other, 0, 0),
            "a PNG whose still picture is hidden", Animations.of(still, true, other, 0, 0),
            "a PNG whose first frame is small", Animations.of(still, true, small, 4, 2),
            "a GIF whose first frame is small",
                magick.make("-delay 900 -page 9x7+4+2 small.png -page 9x7+0+0 still.png out.gif"),
            "a WebP whose first frame is small", webp));
    // Later frames are no part of the picture.
    assertThat(
            Pictures.worstLevels(
                Coding.decode(Arrays.copyOf(webp, webp.length - 20)), Coding.decode(webp)))
        .isZero();
  }
}
