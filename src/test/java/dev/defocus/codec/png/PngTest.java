package dev.defocus.codec.png;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.Coding;
import dev.defocus.codec.Quadrants;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Pictures;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageWriteParam;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class PngTest {
  /** A file of one row. */
  private static byte[] png(int width, int bits, int type, int[] samples, byte[]... chunks)
      throws IOException {
    return Coding.join(
        PngChunks.SIGNATURE.getBytes(ISO_8859_1),
        Coding.chunk("IHDR", "%08x00000001%02x%02x000000".formatted(width, bits, type)),
        Coding.join(chunks),
        PngChunks.frame(
            "IDAT", Coding.deflate(Coding.join(new byte[1], Coding.pack(bits, samples)))),
        Coding.chunk("IEND", ""));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8, 16})
  void greyOfEveryDepthWithATransparentLevel(int bits) throws IOException {
    int white = (1 << bits) - 1;
    Image image =
        Coding.decode(png(3, bits, 0, new int[] {0, 1, white}, Coding.chunk("tRNS", "0001")));
    assertThat(Pictures.plane(image, 0)[0])
        .containsExactly(new double[] {0, 1.0 / white, 1}, within(1e-7));
    assertThat(Pictures.plane(image, 1)[0]).containsExactly(1, 0, bits == 1 ? 0 : 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8})
  void palettesWithFewerAlphasThanColours(int bits) throws IOException {
    Image image =
        Coding.decode(
            png(
                2,
                bits,
                3,
                new int[] {1, 0},
                Coding.chunk("PLTE", "010203fafbfc"),
                Coding.chunk("tRNS", "40")));
    assertThat(Pictures.levels(image, 0, 0)).containsExactly(250, 251, 252, 255);
    assertThat(Pictures.levels(image, 1, 0)).containsExactly(1, 2, 3, 64);
  }

  @Test
  void aTransparentColourMatchesAllSixteenBits() throws IOException {
    Image image =
        Coding.decode(
            png(2, 16, 2, new int[] {1, 2, 3, 1, 2, 4}, Coding.chunk("tRNS", "000100020003")));
    assertThat(Pictures.plane(image, 3)[0]).containsExactly(0, 1);
  }

  @ParameterizedTest
  @EnumSource(Channels.class)
  void interlacedAndBackAgainAtBothDepths(Channels channels) throws IOException {
    for (SampleType sampleType : List.of(SampleType.BYTE, SampleType.SHORT)) {
      Image image = Pictures.night(new Layout(391, 13, channels, sampleType), 1);
      byte[] interlaced =
          Pictures.file(
              Pictures.buffered(image),
              "png",
              settings -> settings.setProgressiveMode(ImageWriteParam.MODE_DEFAULT));
      assertThat(Pictures.worstLevels(Coding.decode(interlaced), image)).isZero();
      for (Codecs codecs : List.of(Coding.NATIVE, Coding.PORTABLE)) {
        assertThat(
                Pictures.worstLevels(
                    Pictures.read(Coding.encode(codecs, image, PngCodec.OUTPUT, 90)), image))
            .isZero();
      }
    }
  }

  @Test
  void damageIsNamed() throws IOException {
    byte[] flipped = Pictures.file(Quadrants.image(), "png");
    flipped[60] ^= 1;
    Coding.assertRefused(Coding.NATIVE, flipped, ErrorCode.DAMAGED_IMAGE, "checksum");
    Coding.assertRefused(
        Coding.NATIVE, png(9, 8, 0, new int[4]), ErrorCode.DAMAGED_IMAGE, "incomplete");
    Coding.assertRefused(
        Coding.NATIVE,
        png(1, 8, 0, new int[1], Coding.chunk("cICP", "09110001")),
        ErrorCode.UNSUPPORTED_INPUT,
        "code 17");
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0 1 2 3 4 5",
    "2, 2 1 0 5 4 3",
    "3, 5 4 3 2 1 0",
    "4, 3 4 5 0 1 2",
    "5, 0 3 1 4 2 5",
    "6, 3 0 4 1 5 2",
    "7, 5 2 4 1 3 0",
    "8, 2 5 1 4 0 3"
  })
  void everyOrientation(int code, String upright) {
    for (Channels channels : List.of(Channels.GREY, Channels.RGB)) {
      byte[] stored =
          Pictures.file(Pictures.paint(3, 2, channels, (x, y, _) -> (3 * y + x) / 255.0), "png");
      Image image =
          Coding.decode(
              Coding.withOrientation(
                  Coding.withChunks(stored, Coding.chunk("pHYs", "000003e8000007d001")), code));
      assertThat(
              IntStream.range(0, 6)
                  .mapToObj(
                      i ->
                          ""
                              + Pictures.levels(image, i % image.width(), i / image.width())[
                                  channels.count() - 1]))
          .containsExactly(upright.split(" ", -1));
      assertThat(image.width()).isEqualTo(code > 4 ? 2 : 3);
      assertThat(image.resolution().x()).isEqualTo(code > 4 ? 20 : 10);
    }
  }

  @Test
  void aStreamMayHoldTooMuchOrLackItsChecksumButNotLackPixels() throws IOException {
    byte[] start =
        Coding.join(
            PngChunks.SIGNATURE.getBytes(ISO_8859_1),
            Coding.chunk("IHDR", "00000002000000010800000000"));
    byte[] whole = Coding.deflate(new byte[] {0, 7, 9});
    for (Codecs codecs : List.of(Coding.NATIVE, Coding.PORTABLE)) {
      for (byte[] stream :
          List.of(
              Coding.deflate(new byte[] {0, 7, 9, 1, 1}), Arrays.copyOf(whole, whole.length - 4))) {
        assertThat(
                Pictures.levels(
                    Coding.decode(codecs, Coding.join(start, PngChunks.frame("IDAT", stream))),
                    1,
                    0))
            .containsExactly(9);
      }
      for (byte[] stream :
          List.of(
              new byte[0],
              Arrays.copyOf(whole, 4),
              Coding.deflate(new byte[] {0, 7}),
              Coding.deflate(new byte[] {5, 7, 9}))) {
        Coding.assertRefused(
            codecs,
            Coding.join(start, PngChunks.frame("IDAT", stream)),
            ErrorCode.DAMAGED_IMAGE,
            "damaged");
      }
    }
  }

  @Test
  void interlacedAtSizesThatLeavePassesEmpty() {
    for (int size = 0; size < 81; size++) {
      Image image = Pictures.night(1 + size % 9, 1 + size / 9);
      byte[] file =
          Pictures.file(
              Pictures.buffered(image),
              "png",
              settings -> settings.setProgressiveMode(ImageWriteParam.MODE_DEFAULT));
      assertThat(Pictures.worstLevels(Coding.decode(file), image)).isZero();
    }
  }
}
