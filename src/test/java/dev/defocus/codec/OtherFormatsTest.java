package dev.defocus.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OtherFormatsTest {
  @ParameterizedTest
  @CsvSource({
    "alpha.webp, RGBA, 3",
    "turned.webp, RGB, 0",
    "animated.webp, RGB, 0",
    "animated.gif, RGB, 0"
  })
  void webpAndGif(String name, Channels channels, int levels) {
    Image image = Coding.decode(Coding.fixture(name));
    assertThat(image.channels()).isEqualTo(channels);
    Quadrants.assertShownBy(image, levels);
  }

  @ParameterizedTest
  @CsvSource({
    "animated.webp, true",
    "animated.gif, true",
    "pages.tif, true",
    "alpha.webp, false",
    "cmyk.tif, false"
  })
  void laterFramesAreReported(String name, boolean reported) {
    assertThat(
            RunningService.sharedClient().blur("quality=80", Coding.fixture(name)).warningCodes())
        .isEqualTo(reported ? List.of("frames-dropped") : List.of());
  }

  @ParameterizedTest
  @CsvSource({"opaque.heic, HEIC", "alpha.avif, AVIF"})
  void aMissingLibraryIsNamed(String name, String format) {
    Coding.assertRefused(
        Coding.PORTABLE,
        Coding.fixture(name),
        ErrorCode.UNSUPPORTED_INPUT,
        format + ", which needs libheif on the server (the package libheif1)");
  }

  @ParameterizedTest
  @CsvSource({
    "%PDF-1.7, PDF",
    "<?xml version='1.0'?><svg>, SVG",
    "8BPS, Photoshop",
    "/9j/4AAQ, base64",
    "photo.jpg, put @ before"
  })
  void whatIsNotAnImageIsNamed(String start, String words) {
    Coding.assertRefused(Coding.NATIVE, start.getBytes(UTF_8), ErrorCode.UNSUPPORTED_INPUT, words);
  }

  @Test
  @Tag("slow")
  void aWebpOfTensOfMegapixelsIsWritten() throws IOException {
    Image noise = Pictures.blank(new Layout(6400, 5600, Channels.GREY, SampleType.BYTE));
    byte[] samples = new byte[(int) noise.layout().bytes()];
    new SplittableRandom(1).nextBytes(samples);
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (byte) (100 + (samples[i] & 15));
    }
    noise.samples().copyFrom(MemorySegment.ofArray(samples));
    byte[] webp = Coding.encode(Coding.NATIVE, noise, Coding.NATIVE.writable("webp"), 90);
    assertThat(Coding.open(webp).layout().width()).isEqualTo(6400);
  }
}
