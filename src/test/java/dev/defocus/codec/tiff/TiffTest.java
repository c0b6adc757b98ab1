package dev.defocus.codec.tiff;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Coding;
import dev.defocus.codec.Quadrants;
import dev.defocus.codec.metadata.TiffTagWriter;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.testing.Pictures;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.ImageWriteParam;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TiffTest {
  /** An uncompressed file of one row. More tags come as pairs of number and value. */
  private static byte[] tiff(
      int width, int bits, int samples, int photometric, byte[] row, int... more) {
    var tags = new TiffTagWriter();
    int[] usual = {
      256, width, 257, 1, 258, bits, 277, samples, 262, photometric, 279, row.length, 273, 0
    };
    int[] all = IntStream.concat(IntStream.of(usual), IntStream.of(more)).toArray();
    IntStream.range(0, all.length / 2).forEach(i -> tags.longs(all[2 * i], all[2 * i + 1]));
    tags.longs(273, tags.toBytes().length);
    return Coding.join(tags.toBytes(), row);
  }

  private static byte[] floats(float... values) {
    return MemorySegment.ofArray(values).toArray(JAVA_BYTE);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 6, 8, 10, 12, 14})
  void greyOfAnyDepthEitherWayRound(int bits) {
    int white = (1 << bits) - 1;
    byte[] row = Coding.pack(bits, white, 0, 1);
    assertThat(Pictures.plane(Coding.decode(tiff(3, bits, 1, 1, row)), 0)[0])
        .containsExactly(new double[] {1, 0, 1.0 / white}, within(bits > 8 ? 1e-5 : 2e-3));
    assertThat(Pictures.plane(Coding.decode(tiff(3, bits, 1, 0, row)), 0)[0]).startsWith(0, 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"LZW", "Deflate", "ZLib", "PackBits"})
  void everyCompressionInStripsAndTiles(String compression) {
    for (Channels channels : Channels.values()) {
      for (SampleType sampleType : SampleType.values()) {
        Image image = Pictures.night(new Layout(150, 90, channels, sampleType), 1);
        byte[] file =
            Pictures.file(
                Pictures.buffered(image),
                "tiff",
                settings -> {
                  settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
                  settings.setCompressionType(compression);
                  if (channels.hasAlpha()) {
                    settings.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
                    settings.setTiling(112, 64, 0, 0);
                  }
                });
        assertThat(Pictures.worstLevels(Coding.decode(file), image))
            .as("%s %s", channels, sampleType)
            .isZero();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"CCITT RLE", "CCITT T.4", "CCITT T.6"})
  void fax(String compression) {
    var page = new BufferedImage(40, 8, BufferedImage.TYPE_BYTE_BINARY);
    page.setRGB(7, 3, -1);
    Image image =
        Coding.decode(
            Pictures.file(
                page,
                "tiff",
                settings -> {
                  settings.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
                  settings.setCompressionType(compression);
                }));
    assertThat(Arrays.copyOfRange(Pictures.plane(image, 0)[3], 6, 9)).containsExactly(0, 1, 0);
  }

  @ParameterizedTest
  @CsvSource({"big-planar-tiled.tif, 0", "cmyk.tif, 0", "ycbcr.tif, 2", "pages.tif, 0"})
  void filesFromLibtiff(String name, int levels) {
    Quadrants.assertShownBy(Coding.decode(Coding.fixture(name)), levels);
  }

  @Test
  void extraSamples() {
    byte[] pixel = {50, 25, 0, 102};
    assertThat(Pictures.levels(Coding.decode(tiff(1, 8, 4, 2, pixel, 338, 1)), 0, 0))
        .containsExactly(125, 63, 0, 102);
    assertThat(Pictures.levels(Coding.decode(tiff(1, 8, 4, 2, pixel, 338, 0)), 0, 0))
        .containsExactly(50, 25, 0);
    assertThat(
            Pictures.levels(
                Coding.decode(tiff(1, 8, 5, 5, new byte[] {-1, 0, 0, 51, 102}, 338, 2)), 0, 0))
        .containsExactly(0, 204, 204, 102);
  }

  @Test
  void floatsStayLinearAndUnclipped() {
    Image image = Coding.decode(tiff(2, 32, 1, 1, floats(-2, 5000), 339, 3, 274, 2));
    assertThat(Pictures.plane(image, 0)[0]).containsExactly(5000, -2);
    assertThat(image.colour().curves()).containsOnly(ToneCurve.LINEAR);
    Coding.assertRefused(
        Coding.NATIVE,
        tiff(1, 32, 1, 1, floats(Float.NaN), 339, 3),
        ErrorCode.DAMAGED_IMAGE,
        "NaN");
  }

  @ParameterizedTest
  @CsvSource({"262, 8, Lab", "259, 34887, LERC", "339, 2, signed", "50706, 1, RAW"})
  void whatIsNotReadIsNamed(int tag, int value, String words) {
    Coding.assertRefused(
        Coding.NATIVE,
        tiff(1, 8, 3, 2, new byte[3], tag, value),
        ErrorCode.UNSUPPORTED_INPUT,
        words);
  }

  @ParameterizedTest
  @EnumSource(Channels.class)
  @Tag("slow")
  void whatWeWriteIsReadBackExactly(Channels channels) throws IOException {
    for (SampleType sampleType : SampleType.values()) {
      Image image = Pictures.night(new Layout(700, 401, channels, sampleType), 1);
      byte[] file = Coding.encode(Coding.NATIVE, image, TiffCodec.OUTPUT, 90);
      // The JDK's reader knows no predictor at 16 bits.
      assertThat(
              Pictures.worstLevels(
                  sampleType == SampleType.SHORT ? Coding.decode(file) : Pictures.read(file),
                  image))
          .isZero();
    }
  }
}
