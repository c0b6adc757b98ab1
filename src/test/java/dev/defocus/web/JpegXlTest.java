package dev.defocus.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.jpeg.JpegSegments;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.jxl.JxlCodec;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.Client;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Needs;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.Tool;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against files that libjxl's own encoder writes. */
@Tag("libraries")
class JpegXlTest {
  private final Client client = RunningService.sharedClient();
  private Tool cjxl;

  @BeforeEach
  void findTools(@TempDir Path folder) {
    Needs.that(Coding.NATIVE.readable().contains(JxlCodec.FORMAT), "libjxl");
    cjxl = Tool.of("cjxl", folder);
  }

  private Image light(byte[] file) {
    return client.blur("radius=0&hdr=true&format=tiff", file).image();
  }

  private static Image smooth(Channels channels, SampleType sampleType) {
    return Pictures.paint(
        new Layout(300, 270, channels, sampleType),
        (x, y, c) ->
            c == channels.colours() ? (100 + y % 150) / 255.0 : 0.2 + (x + c * y) / 1500.0);
  }

  @ParameterizedTest
  @EnumSource(Channels.class)
  void aLosslessFileIsItsPixels(Channels channels) throws Exception {
    for (SampleType sampleType : List.of(SampleType.BYTE, SampleType.SHORT)) {
      Image picture = smooth(channels, sampleType);
      byte[] file =
          cjxl.given("a.png", Pictures.file(picture, "png")).make("-d 0 -e 2 a.png a.jxl");
      Image actual = client.blur("radius=0&format=png", file).image();
      assertThat(actual.sampleType()).isEqualTo(sampleType);
      assertThat(Pictures.worstLevels(actual, picture)).isZero();
      assertThat(client.blur("radius=1", file).header("Content-Type"))
          .isEqualTo(channels.hasAlpha() ? "image/png" : "image/jpeg");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"-d 0", "-d 0.3"})
  void aProfilesColoursAreKept(String distance) throws Exception {
    byte[] wide =
        Lights.png(
            smooth(Channels.RGB, SampleType.SHORT).layout(),
            12,
            13,
            (_, _, c) -> c == 1 ? 0.9 : 0.1);
    byte[] tagged = client.blur("radius=0&format=jpeg&quality=100", wide).ok();
    byte[] file =
        cjxl.given("a.jpg", tagged).make(distance + " --lossless_jpeg=0 -e 3 a.jpg a.jxl");
    assertThat(Lights.at(light(file), 9, 9, 0)).isLessThan(-0.1);
    assertThat(Lights.meanError(light(file), light(tagged))).isLessThan(0.02);
  }

  @Test
  void aRecompressedJpegIsTurnedOnce() throws Exception {
    byte[] jpeg =
        Coding.insert(
            Pictures.file(smooth(Channels.RGB, SampleType.BYTE), "jpeg"),
            20,
            JpegMarkers.segment(JpegSegments.APP1, Exif.LABEL, Coding.exif(6)));
    byte[] file = cjxl.given("a.jpg", jpeg).make("a.jpg a.jxl");
    assertThat(Lights.meanError(light(file), light(jpeg))).isLessThan(0.01);
  }

  @ParameterizedTest
  @CsvSource({"PeQ, 16, 0", "PeQ, 16, 0.3", "HLG, 18, 0", "HLG, 18, 0.3"})
  void hdrCurvesAreRead(String curve, int transfer, String distance) throws Exception {
    var ppm = ByteBuffer.allocate(15 + 6 * 64 * 64).put("P6\n64 64\n65535\n".getBytes(ISO_8859_1));
    IntStream.range(0, 3 * 64 * 64).forEach(i -> ppm.putShort((short) (50_000 - 4000 * (i % 3))));
    byte[] file =
        cjxl.given("a.ppm", ppm.array())
            .make("-d %s -x color_space=RGB_D65_202_Rel_%s a.ppm a.jxl".formatted(distance, curve));
    byte[] twin =
        Lights.png(
            new Layout(64, 64, Channels.RGB, SampleType.SHORT),
            9,
            transfer,
            (_, _, c) -> (50_000 - 4000 * c) / 65535.0);
    assertThat(Lights.meanError(light(file), light(twin))).isLessThan(0.02);
  }

  @Test
  void floatsGoAboveWhite() throws Exception {
    byte[] pfm = ArrayFiles.netpbm("PF\n1 1\n-1.0\n", "<f4", 7, 2, 0.5);
    byte[] file =
        cjxl.given("a.pfm", pfm).make("-d 0 -x color_space=RGB_D65_SRG_Rel_Lin a.pfm a.jxl");
    assertThat(Lights.most(light(file))).isEqualTo(7);
  }

  @Test
  void anAnimationGivesItsFirstFrameAndACutOffFileIsRefused() throws Exception {
    Answer answer = client.blur("radius=0&format=png", Coding.fixture("animated.jxl"));
    assertThat(answer.header("Defocus-Warning")).contains("first frame");
    assertThat(Pictures.levels(answer.image(), 3, 3)).startsWith(255, 0, 0);
    byte[] still =
        cjxl.given("a.png", Pictures.file(Pictures.night(300, 270), "png"))
            .make("-e 2 a.png a.jxl");
    assertThat(client.blur("", Arrays.copyOf(still, still.length * 3 / 4)).problem(422))
        .contains("ends early");
  }
}
