package dev.defocus.codec.jpeg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.Coding;
import dev.defocus.codec.Quadrants;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.metadata.Profiles;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Pictures;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@ParameterizedClass
@ValueSource(booleans = {true, false})
class JpegTest {
  private final boolean withLibraries;
  private final Codecs codecs;

  JpegTest(boolean withLibraries) {
    this.withLibraries = withLibraries;
    this.codecs = Coding.codecs(withLibraries);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "411.jpg",
        "422.jpg",
        "440.jpg",
        "progressive.jpg",
        "rgb.jpg",
        "cmyk.jpg",
        "jpeg-ycbcr.tif",
        "jpeg-rgb.tif"
      })
  void everyCoding(String name) {
    Quadrants.assertShownBy(Coding.decode(codecs, Coding.fixture(name)), 3);
  }

  @Test
  void greyAndQuarterChroma() {
    Quadrants.assertShownBy(
        Coding.decode(
            codecs, Pictures.file(Quadrants.image(Channels.GREY, SampleType.BYTE), "jpeg")),
        1);
    Quadrants.assertShownBy(Coding.decode(codecs, Pictures.file(Quadrants.image(), "jpeg")), 3);
  }

  @Test
  void arithmeticCodingNeedsTheLibrary() {
    byte[] file = Coding.fixture("arithmetic.jpg");
    if (withLibraries) {
      Quadrants.assertShownBy(Coding.decode(codecs, file), 3);
    } else {
      Coding.assertRefused(codecs, file, ErrorCode.UNSUPPORTED_INPUT, "libturbojpeg0");
    }
  }

  @Test
  void ycckIsInksWhoseFirstThreeAreCodedAsColour() throws IOException {
    // Luma 155 with no chroma is an ink of 155 each, which Adobe's files store as its inverse.
    WritableRaster ycck = Raster.createInterleavedRaster(DataBuffer.TYPE_BYTE, 8, 8, 4, null);
    IntStream.range(0, 64)
        .forEach(i -> ycck.setPixel(i % 8, i / 8, new int[] {155, 128, 128, 204}));
    ImageWriter writer = ImageIo.jdkWriter("jpeg");
    byte[] bare =
        ImageIo.write(writer, new IIOImage(ycck, null, null), writer.getDefaultWriteParam())
            .toArray();
    byte[] file =
        Coding.insert(
            bare,
            2,
            JpegMarkers.segment(JpegSegments.APP14, "Adobe", new byte[] {0, 100, 0, 0, 0, 0, 2}));
    assertThat(Pictures.levels(Coding.decode(codecs, file), 4, 4)[1])
        .isCloseTo(100 * 204 / 255, within(2));
  }

  @Test
  void inksFollowTheirProfile() {
    byte[] profile = Coding.join(new byte[] {1, 1}, Profiles.inksThatAllPrintMidGrey());
    Image image =
        Coding.decode(
            codecs,
            Coding.insert(
                Coding.fixture("cmyk.jpg"),
                2,
                JpegMarkers.segment(JpegSegments.APP2, JpegSegments.PROFILE_LABEL, profile)));
    assertThat(IntStream.of(Pictures.levels(image, 10, 10)))
        .allMatch(level -> Math.abs(level - 119) <= 2);
    assertThat(image.colour().profile()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"411.jpg", "422.jpg", "progressive.jpg"})
  @Tag("slow")
  void onlyTheEndMarkerMayBeMissing(String name) {
    byte[] file = Coding.fixture(name);
    Quadrants.assertShownBy(Coding.decode(codecs, Arrays.copyOf(file, file.length - 2)), 3);
    for (int length = 4; length < file.length - 3; length++) {
      Coding.assertRefused(codecs, Arrays.copyOf(file, length), ErrorCode.DAMAGED_IMAGE, "cut off");
    }
  }

  @Test
  void whatPhonesAddIsLeftOut() {
    byte[] file = Coding.fixture("422.jpg");
    byte[] phone =
        Coding.join(
            Coding.insert(
                file,
                2,
                JpegMarkers.segment(JpegSegments.APP2, "MPF\0", new byte[8]),
                JpegMarkers.segment(JpegSegments.APP1, Exif.LABEL, new byte[3]),
                new byte[5]),
            Coding.fixture("rgb.jpg"),
            "trailer".getBytes(UTF_8));
    Quadrants.assertShownBy(Coding.decode(codecs, phone), 3);
    // The broken index lists no picture, so there is nothing true to warn of.
    assertThat(Coding.warnings(phone)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"RGB, 90", "RGB, 95", "GREY, 90"})
  @Tag("slow")
  void stripesJoinIntoAFileThatOthersRead(Channels channels, int quality) throws IOException {
    Image ramps =
        Pictures.paint(2101, 1301, channels, (x, y, c) -> c == 1 ? x / 2101.0 : y / 1301.0);
    assertThat(
            Pictures.worstLevels(
                Pictures.read(Coding.encode(codecs, ramps, JpegCodec.OUTPUT, quality)), ramps))
        .isLessThan(4.5);
  }
}
