package dev.defocus.codec.heif;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Coding;
import dev.defocus.codec.Quadrants;
import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.Warning;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Tool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("libraries")
class HeifTest {
  private static final Image RAMPS =
      Pictures.paint(
          132, 128, Channels.RGBA, (x, y, c) -> 0.3 + (c % 2 == 0 ? x : y) / (200.0 + 50 * c));

  @TempDir Path folder;

  @BeforeEach
  void needsLibheif() {
    Coding.needsLibheif();
  }

  private byte[] avif(Image picture, String options) throws IOException, InterruptedException {
    return Tool.of("avifenc", folder)
        .given("in.png", Pictures.file(picture, "png"))
        .make(
            "-s 10 --min 0 --max 0 --minalpha 0 --maxalpha 0 -y 444 in.png "
                + options
                + " out.avif");
  }

  /** The same file with no box for its colour. */
  private static byte[] unlabelled(byte[] file) {
    return Coding.replace(file, "colrnclx", "freenclx");
  }

  @ParameterizedTest
  @CsvSource({
    "opaque.heic, RGB, BYTE",
    "turned.heic, RGB, BYTE",
    "deep-alpha.heic, RGBA, SHORT",
    "alpha.avif, RGBA, BYTE"
  })
  void fixtures(String name, Channels channels, SampleType sampleType) {
    Image image = Coding.decode(Coding.fixture(name));
    assertThat(image.layout()).isEqualTo(new Layout(128, 64, channels, sampleType));
    Quadrants.assertShownBy(image, 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " -g 2x2"})
  @Tag("slow")
  void cropsTurnsAndMirrorsMoveAlphaToo(String grid) throws IOException, InterruptedException {
    for (int code = 0; code < 12; code++) {
      Image expected =
          Pictures.paint(101, 60, Channels.RGBA, (x, y, c) -> Lights.at(RAMPS, x + 3, y + 9, c));
      for (int turn = 0; turn < code % 4; turn++) {
        Image before = expected;
        expected =
            Pictures.paint(
                /* width= */ before.height(),
                /* height= */ before.width(),
                Channels.RGBA,
                (x, y, c) -> Lights.at(before, before.width() - 1 - y, x, c));
      }
      Image turned = expected;
      int axis = code / 4 - 1;
      Image mirrored =
          Pictures.paint(
              turned.layout(),
              (x, y, c) ->
                  Lights.at(
                      turned,
                      axis == 1 ? turned.width() - 1 - x : x,
                      axis == 0 ? turned.height() - 1 - y : y,
                      c));
      String options =
          "--cicp 1/13/0 --crop 3,9,101,60 --irot "
              + code % 4
              + (axis < 0 ? "" : " --imir " + axis)
              + grid;
      assertThat(Pictures.worstLevels(Coding.decode(avif(RAMPS, options)), mirrored))
          .as(options)
          .isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-r limited --cicp 1/13/1",
        "-d 10 --cicp 1/13/8",
        "-d 12 -r limited --cicp 2/2/0"
      })
  void matricesAndRangesHoldInGridsAndWithoutTheirBox(String options)
      throws IOException, InterruptedException {
    byte[] file = avif(RAMPS, options + " -g 2x2");
    assertThat(Pictures.worstLevels(Coding.decode(file), RAMPS)).isLessThan(2.5);
    assertThat(Pictures.worstLevels(Coding.decode(unlabelled(file)), Coding.decode(file))).isZero();
  }

  @ParameterizedTest
  @CsvSource({"12, 13", "9, 16", "9, 18", "1, 8"})
  @Tag("slow")
  void colourThatOnlyTheBitstreamStates(int primaries, int transfer)
      throws IOException, InterruptedException {
    ColourEncoding expected = Cicp.encoding(primaries, transfer);
    String cicp = "--cicp " + primaries + "/" + transfer + "/9";
    byte[] still = avif(RAMPS, cicp);
    byte[] unspecified = still.clone();
    ByteBuffer.wrap(unspecified).putInt(Coding.indexOf(still, "nclx") + 4, 0x00020002);
    List<byte[]> files =
        new ArrayList<>(
            List.of(
                still,
                unspecified,
                unlabelled(still),
                unlabelled(avif(RAMPS, cicp + " in.png")),
                unlabelled(avif(RAMPS, cicp + " -a timing-info=model in.png"))));
    for (String tuning :
        List.of("ctu=64", "scaling-list=default", "sar=7:5", "temporal-layers=1")) {
      files.add(
          unlabelled(
              Tool.of("heif-enc", folder)
                  .make(
                      "-p x265:%s -p x265:colorprim=%d -p x265:transfer=%d in.png -o out.heic"
                          .formatted(tuning, primaries, transfer))));
    }
    assertThat(files)
        .allSatisfy(file -> assertThat(Coding.open(file).colour()).isEqualTo(expected));
  }

  /** Planes by the standard's own formulas, under a box that names their matrix. */
  @ParameterizedTest
  @ValueSource(ints = {16, 17})
  void exactYCgCo(int matrix) throws IOException, InterruptedException {
    int white = matrix == 16 ? 255 : 511;
    var random = new SplittableRandom(1);
    Image picture =
        Pictures.paint(
            new Layout(8, 8, Channels.RGB, SampleType.FLOAT),
            (_, _, _) -> random.nextInt(white + 1));
    ByteBuffer planes = ByteBuffer.allocate(3 * 128).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 64; i++) {
      int orange = (int) (picture.get(3L * i) - picture.get(3L * i + 2));
      int mean = (int) picture.get(3L * i + 2) + (orange >> 1);
      int green = (int) picture.get(3L * i + 1) - mean;
      planes
          .putShort(2 * i, (short) (mean + (green >> 1)))
          .putShort(128 + 2 * i, (short) (green + 512))
          .putShort(256 + 2 * i, (short) (orange + 512));
    }
    byte[] file =
        Tool.of("avifenc", folder)
            .given(
                "in.y4m",
                Coding.join(
                    "YUV4MPEG2 W8 H8 F1:1 C444p10 XCOLORRANGE=FULL\nFRAME\n".getBytes(US_ASCII),
                    planes.array()))
            .make("--min 0 --max 0 --cicp 1/13/6 in.y4m out.avif");
    Image expected =
        Pictures.paint(picture.layout(), (x, y, c) -> Lights.at(picture, x, y, c) / white);
    assertThat(Pictures.worstLevels(Coding.decode(withMatrix(file, matrix)), expected))
        .isLessThan(0.01);
  }

  private static byte[] withMatrix(byte[] file, int matrix) {
    file[Coding.indexOf(file, "nclx") + 9] = (byte) matrix;
    return file;
  }

  @ParameterizedTest
  @CsvSource({"10, constant luminance", "14, ICtCp", "99, 99 (reserved)"})
  void otherMatricesAreRefusedByName(int matrix, String words) {
    Coding.assertRefused(
        Coding.NATIVE,
        withMatrix(Coding.fixture("p3.avif"), matrix),
        ErrorCode.UNSUPPORTED_INPUT,
        words);
  }

  @Test
  void anUnknownTypeOfPictureIsNotCalledDamage() {
    Coding.assertRefused(
        Coding.NATIVE,
        Coding.replace(Coding.fixture("p3.avif"), "av01", "xy<z"),
        ErrorCode.UNSUPPORTED_INPUT,
        "type xy_z");
  }

  @Test
  void aSequenceGivesItsFirstFrameWhateverItsStillPictureIs()
      throws IOException, InterruptedException {
    Files.write(
        folder.resolve("second.png"), Pictures.file(Pictures.night(RAMPS.layout(), 1), "png"));
    byte[] file = avif(RAMPS, "--cicp 1/13/0 second.png");
    assertThat(Pictures.worstLevels(Coding.decode(Coding.replace(file, "meta", "free")), RAMPS))
        .isZero();
    // Item 2 is the alpha.
    file[Coding.indexOf(file, "pitm") + 9] = 2;
    assertThat(Pictures.worstLevels(Coding.decode(file), RAMPS)).isZero();
    assertThat(Coding.warnings(file))
        .extracting(Warning::code)
        .containsExactly(WarningCode.FRAMES_DROPPED);
  }

  @Test
  void aBrokenOrMissingTileIsRefused() throws IOException, InterruptedException {
    byte[] file = avif(Pictures.night(128, 128), "-g 2x2");
    Coding.assertDamaged(Arrays.copyOf(file, file.length - 1), "ends before its image data");
    Bytes tile =
        new HeifItems(HeifCodec.AVIF, new Bytes(file))
            .picture(1)
            .parts()
            .get(2)
            .extents()
            .getFirst();
    tile.segment().fill((byte) 0);
    Coding.assertDamaged(file, " says \"");
  }

  @Test
  void aGridThatIsItsOwnTileIsRefused() throws IOException, InterruptedException {
    byte[] file = avif(Pictures.night(128, 128), "-g 2x2");
    file[Coding.indexOf(file, "dimg") + 9] = 1;
    Coding.assertRefused(Coding.NATIVE, file, ErrorCode.UNSUPPORTED_INPUT, "parts of parts");
  }

  @Test
  void aWrongSizeOfTheDataBoxIsHarmless() {
    byte[] file = Coding.fixture("opaque.heic");
    file[Coding.indexOf(file, "mdat") - 3] = 1;
    Quadrants.assertShownBy(Coding.decode(file), 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"alpha-420.heic", "alpha-444.heic", "alpha-420.avif", "alpha-444.avif"})
  void alphaThatIsStoredWithColourPlanesIsItsLuma(String name) {
    double[] alpha = Pictures.plane(Coding.decode(Coding.fixture(name)), 3)[30];
    assertThat(new double[] {alpha[20], alpha[64], alpha[110]})
        .containsExactly(new double[] {1, 128 / 255.0, 0}, within(0.01));
  }
}
