package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Coding;
import dev.defocus.engine.plane.Edge;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.lens.Blurs;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.Tool;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An EXR result lies where its input lay, as OpenImageIO reads the two. */
@Tag("libraries")
@Tag("slow")
class ExrRoundTripTest {
  private static final Image LAMPS = Lights.lamps(70, 50);

  /**
   * The lamps with overscan of 12 columns on the left, 18 on the right, 9 rows above and 11 below.
   */
  private static final String OVERSCAN = " --origin -3+5 --fullsize 40x30+9+14";

  private static final String WINDOWS =
      "{TOP.x},{TOP.y},{TOP.width},{TOP.height};{TOP.full_x},{TOP.full_y},{TOP.full_width},{TOP.full_height}";

  private final Client client = RunningService.sharedClient();
  private Tool oiio;

  @BeforeEach
  void findTools(@TempDir Path folder) throws IOException {
    Coding.needsOpenExr();
    Image depth =
        Pictures.paint(LAMPS.layout().with(Channels.GREY), (x, y, _) -> 1 + x / 10.0 + y / 25.0);
    oiio =
        Tool.of("oiiotool", folder)
            .given("lamps.tif", Lights.tiff(LAMPS))
            .given("z.tif", Lights.tiff(depth));
  }

  private byte[] exr(String making) throws Exception {
    return oiio.make(making + " -o a.exr");
  }

  private String windows(byte[] exr) throws Exception {
    return oiio.given("read.exr", exr).run("read.exr --echo " + WINDOWS).strip();
  }

  /** What is stored, after any of oiiotool's operations. */
  private Image stored(byte[] exr, String operations) throws Exception {
    return Pictures.read(
        oiio.given("read.exr", exr)
            .make(
                "read.exr"
                    + operations
                    + " --origin +0+0 --fullpixels -d float --compression none -o read.tif"));
  }

  private Image blurred(String query, byte[] exr) throws Exception {
    return stored(client.blur(query, exr).ok(), "");
  }

  @ParameterizedTest
  @ValueSource(strings = {"70x50-3+5", "40x30+9+14", "100x80-20-11", "60x60+41+23", "20x20+90+70"})
  void bothWindowsAndEveryStoredPixelComeBack(String display) throws Exception {
    for (String storage : List.of("--scanline", "--tile 16 16")) {
      byte[] input = exr("lamps.tif --origin -3+5 --fullsize " + display + " " + storage);
      Answer answer = client.blur("radius=0", input);
      assertThat(windows(answer.ok())).isEqualTo(windows(input));
      assertThat(Lights.meanError(stored(answer.ok(), ""), LAMPS)).isZero();
      assertThat(answer.warningCodes()).isEmpty();
    }
  }

  @Test
  void theOverscanIsBlurredWithThePicture() throws Exception {
    byte[] input = exr("lamps.tif" + OVERSCAN);
    for (String query : List.of("radius=6", "relativeRadius=0.2", "radius=6&width=40")) {
      byte[] result = client.blur(query, input).ok();
      assertThat(windows(result)).isEqualTo("-3,5,70,50;9,14,40,30");
      assertThat(Lights.meanError(stored(result, ""), Lights.blurred(LAMPS, 6))).isLessThan(1e-3);
    }
  }

  @Test
  void aResizedResultShowsTheDisplayWindowAlone() throws Exception {
    assertThat(windows(client.blur("width=20", exr("lamps.tif" + OVERSCAN)).ok()))
        .isEqualTo("0,0,20,15;0,0,20,15");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "regions=2,3,20,10 | regions=14,12,20,10",
        "relativeRegions=0.5,0.5,0.5,0.5 | regions=32,24,20,15",
        "embedded=depth&focusPoint=0.575,0.2 | embedded=depth&focusPoint=0.5,0.3",
        "embedded=depth&fNumber=0.5&focalLength=200&focusDistance=3&sensorWidth=40 |"
            + " embedded=depth&fNumber=0.5&focalLength=200&focusDistance=3&sensorWidth=70"
      })
  void placesAndSizesAreThoseOfTheDisplayWindow(String shown, String whole) throws Exception {
    String withDepth = "lamps.tif z.tif --chappend --chnames R,G,B,Z";
    assertThat(
            Lights.meanError(
                blurred("radius=5&" + shown, exr(withDepth + OVERSCAN)),
                blurred("radius=5&" + whole, exr(withDepth))))
        .isLessThan(1e-5);
  }

  @Test
  void aTiltedPictureIsTheSameWithAndWithoutOverscan() throws Exception {
    String query = "radius=4&tilt=20&focusPoint=0.25,0.6";
    Answer answer = client.blur(query, exr("lamps.tif" + OVERSCAN));
    Image without = blurred(query, exr("lamps.tif --cut 40x30+12+9"));
    assertThat(answer.header("Defocus-Focus")).isEqualTo("0.25,0.6");
    // Near the edge, only the overscan can bring in light.
    assertThat(
            Lights.meanError(
                Pictures.crop(stored(answer.ok(), " --croptofull"), 6, 6, 28, 18),
                Pictures.crop(without, 6, 6, 28, 18)))
        .isLessThan(0.02);
  }

  @Test
  void aMapOfTheDisplayWindowIsExtendedAndOneWithOverscanIsUsedWhole() throws Exception {
    String query = "radius=5&focus=1&depthType=distance&depthRange=1,10";
    byte[] input = exr("lamps.tif" + OVERSCAN);
    byte[] depth = oiio.make("z.tif -o map.tif");
    Image expected =
        stored(client.blur(query, Form.imageWith(exr("lamps.tif"), "depth", depth)).ok(), "");
    for (byte[] map :
        List.of(depth, exr("z.tif --chnames Z"), exr("z.tif --chnames Z" + OVERSCAN))) {
      assertThat(
              Lights.meanError(
                  stored(client.blur(query, Form.imageWith(input, "depth", map)).ok(), ""),
                  expected))
          .isZero();
    }

    // The left half of the display window stays sharp, and so does the overscan beside it.
    for (int scale : List.of(1, 3)) {
      byte[] mask =
          Pictures.file(
              Pictures.paint(
                  40 * scale, 30 * scale, Channels.GREY, (x, _, _) -> x < 20 * scale ? 1 : 0),
              "png");
      Image result = stored(client.blur("radius=5", Form.imageWith(input, "mask", mask)).ok(), "");
      assertThat(
              Lights.meanError(
                  Pictures.crop(result, 0, 0, 30, 50), Pictures.crop(LAMPS, 0, 0, 30, 50)))
          .isLessThan(1e-5);
      assertThat(
              Lights.meanError(
                  Pictures.crop(result, 40, 0, 30, 50),
                  Pictures.crop(Lights.blurred(LAMPS, 5), 40, 0, 30, 50)))
          .isLessThan(0.01);
    }
  }

  @Test
  void anElementWithAlphaGetsRoomForItsBlurAndAPlateKeepsItsWindow() throws Exception {
    String inset = " --origin +20+10 --fullsize 120x80+0+0";
    Answer element = client.blur("radius=6", exr("lamps.tif --ch R,G,B,A=1" + inset));
    assertThat(windows(element.ok())).isEqualTo("13,3,84,64;0,0,120,80");
    Image padded = blurred("radius=6", exr("lamps.tif --ch R,G,B,A=1" + inset + " --croptofull"));
    assertThat(Lights.meanError(stored(element.ok(), " --croptofull"), padded)).isLessThan(1e-5);
    assertThat(element.warningCodes()).isEmpty();

    Answer plate = client.blur("radius=6", exr("lamps.tif" + inset));
    assertThat(windows(plate.ok())).isEqualTo("20,10,70,50;0,0,120,80");
    assertThat(plate.warningCodes()).containsExactly("blur-cut-off");
  }

  @Test
  void aDepthChannelThatIsNeitherUsedNorKeptIsWarnedOf() throws Exception {
    byte[] input = exr("lamps.tif z.tif --chappend --chnames R,G,B,Z");
    assertThat(client.blur("", input).warningCodes()).containsExactly("channels-dropped");
    assertThat(client.blur("embedded=depth", input).warningCodes())
        .doesNotContain("channels-dropped");
    assertThat(client.blur("format=png", input).warningCodes()).isEmpty();
    assertThat(client.blur("", exr("z.tif --chnames Z")).warningCodes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"2, 1, 0.5", "0.5, 1, 2", "2, 0.5, 0.25", "2, 0.25, 0.125", "0.25, 2, 8"})
  void aDiscIsRoundOnTheScreen(double pixelAspect, double aspect, double inPixels)
      throws Exception {
    byte[] input = exr("lamps.tif --attrib:type=float PixelAspectRatio 7");
    ByteBuffer.wrap(input)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putFloat(Coding.indexOf(input, "pixelAspectRatio") + 27, (float) pixelAspect);
    byte[] result = client.blur("radius=8&aspect=" + aspect, input).ok();
    double[][] expected =
        Reference.convolve(
            Pictures.plane(LAMPS, 1), Reference.weights(Blurs.DISC, 8, inPixels), Edge.MIRROR);
    double[][] actual = Pictures.plane(client.blur("radius=0&format=tiff", result).image(), 1);
    assertThat(Reference.worstLevels(actual, expected)).isLessThan(0.5);
    assertThat(
            Double.parseDouble(
                oiio.given("read.exr", result).run("read.exr --echo {TOP.PixelAspectRatio}")))
        .isCloseTo(pixelAspect, within(1e-6));
  }

  @Test
  void keptMetadataIncludesTheScreenWindow() throws Exception {
    byte[] input =
        exr(
            "lamps.tif -d half --attrib:type=float screenWindowWidth 2 --attrib shot sq010"
                + OVERSCAN);
    assertThat(
            oiio.given("read.exr", client.blur("format=same&metadata=keep", input).ok())
                .run("--info -v read.exr"))
        .contains("half openexr", "screenWindowWidth: 2", "shot: \"sq010\"");
  }

  @Test
  void overscanCountsAgainstTheLimitOnPixels() throws Exception {
    byte[] far = exr("lamps.tif --fullsize 20x20+90000+90000");
    assertThat(client.blur("", far).code(413)).isEqualTo("too-many-pixels");
  }
}
