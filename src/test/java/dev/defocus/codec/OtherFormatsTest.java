package dev.defocus.codec;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.Profiles;
import dev.defocus.image.Channels;
import dev.defocus.image.Depth;
import dev.defocus.image.HdrCurve;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.awt.image.BufferedImage;
import java.util.HexFormat;
import java.util.Locale;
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
            RunningService.sharedClient().blur("", Coding.fixture(name)).header("Defocus-Warning"))
        .isEqualTo(reported ? "Only the first frame or page was used." : null);
  }

  @Test
  void aGifFrameKeepsItsPlaceOnTheCanvas() {
    Image image =
        Coding.decode(
            HexFormat.of()
                .parseHex(
                    "474946383961"
                        + "03000100800000"
                        + "0a141e000000"
                        + "2c020000000100010000"
                        + "02024401003b"));
    assertThat(Pictures.plane(image, 3)[0]).containsExactly(0, 0, 1);
    assertThat(Pictures.levels(image, 2, 0)).containsExactly(10, 20, 30, 255);
  }

  @ParameterizedTest
  @CsvSource({
    BufferedImage.TYPE_3BYTE_BGR + ", 0",
    BufferedImage.TYPE_INT_RGB + ", 0",
    BufferedImage.TYPE_USHORT_565_RGB + ", 5",
    BufferedImage.TYPE_BYTE_INDEXED + ", 26"
  })
  void bmp(int type, int levels) {
    var picture = new BufferedImage(128, 64, type);
    picture.setRGB(
        0,
        0,
        128,
        64,
        Pictures.buffered(Quadrants.image()).getRGB(0, 0, 128, 64, null, 0, 128),
        0,
        128);
    Quadrants.assertShownBy(Coding.decode(Pictures.file(picture, "bmp", _ -> {})), levels);
  }

  @ParameterizedTest
  @CsvSource({
    "opaque.heic, RGB, BYTE",
    "turned.heic, RGB, BYTE",
    "deep-alpha.heic, RGBA, SHORT",
    "alpha.avif, RGBA, BYTE"
  })
  void heif(String name, Channels channels, Depth depth) {
    Coding.assertRefused(
        Coding.PORTABLE,
        Coding.fixture(name),
        ImageException.Fault.UNSUPPORTED,
        name.substring(name.length() - 4).toUpperCase(Locale.ROOT)
            + ", which needs libheif on the server (the package libheif1)");
    Coding.needsLibheif();
    Image image = Coding.decode(Coding.fixture(name));
    assertThat(image.layout()).isEqualTo(new Layout(128, 64, channels, depth));
    Quadrants.assertShownBy(image, 4);
  }

  @Test
  void heifColourCodes() {
    Coding.needsLibheif();
    assertThat(Coding.decode(Coding.fixture("p3.avif")).colour().primaries())
        .isEqualTo(Profiles.WIDE);
    assertThat(Coding.decode(Coding.fixture("pq.avif")).colour().hdrCurve()).contains(HdrCurve.PQ);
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
    Coding.assertRefused(
        Coding.NATIVE, start.getBytes(UTF_8), ImageException.Fault.UNSUPPORTED, words);
  }
}
