package dev.defocus.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Coding;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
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
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against files that OpenImageIO writes and reads. */
@Tag("libraries")
class ExrTest {
  private static final Image LAMPS = Lights.lamps(70, 50);
  private static final String RADII = "view=radius&focus=0&focusRange=0";

  private final Client client = RunningService.sharedClient();
  private Tool oiio;

  @BeforeEach
  void findTools(@TempDir Path folder) throws IOException {
    Coding.needsOpenExr();
    // Distances of 1, 2 and 4, and then the sky as 0 and as 1e10.
    double[] distances = {1, 2, 4, 0, 1e10};
    Image depth =
        Pictures.paint(LAMPS.layout().with(Channels.GREY), (x, _, _) -> distances[x / 14]);
    oiio =
        Tool.of("oiiotool", folder)
            .given("lamps.tif", Lights.tiff(LAMPS))
            .given("z.tif", Lights.tiff(depth));
  }

  private Image light(byte[] exr) {
    return client.blur("radius=0&format=tiff", exr).image();
  }

  private Image theirs(byte[] exr) throws Exception {
    return Pictures.read(
        oiio.given("read.exr", exr)
            .make(
                "read.exr --croptofull --origin +0+0 --fullpixels -d float --compression none -o"
                    + " read.tif"));
  }

  private static void assertShowsTheDistances(Answer answer) {
    double[] row = Pictures.plane(answer.image(), 0)[9];
    assertThat(new double[] {row[7], row[21], row[35], row[49], row[63]})
        .containsExactly(new double[] {1, 0.5, 0.25, 0, 0}, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "rle", "zips", "zip", "piz", "pxr24", "b44", "b44a"})
  @Tag("slow")
  void everyCompressionIsReadInRowsAndTiles(String compression) throws Exception {
    for (String storage : List.of("-d half", "-d float", "-d half --tile 32 16")) {
      byte[] exr =
          oiio.make("lamps.tif %s --compression %s -o a.exr".formatted(storage, compression));
      assertThat(Lights.meanError(light(exr), theirs(exr))).isLessThan(1e-9);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"40x20+9+17", "100x80-20-11", "60x60+41+23"})
  @Tag("slow")
  void thePictureIsTheDisplayWindow(String window) throws Exception {
    for (String storage : List.of("--scanline", "--tile 16 16")) {
      byte[] exr =
          oiio.make("lamps.tif --origin -3+5 --fullsize %s %s -o a.exr".formatted(window, storage));
      assertThat(Lights.meanError(light(exr), theirs(exr))).isZero();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lamps.tif z.tif --chappend --chnames R,G,B,Z",
        "lamps.tif z.tif --chappend --chnames R,G,B,depth.Z -d R=half,G=half,B=half --compression"
            + " b44",
        "lamps.tif z.tif --chappend --chnames Color.R,Color.G,Color.B,Depth.V",
        "z.tif --ch 0,0,0 lamps.tif --chappend --chnames"
            + " AWorldDepth.R,AWorldDepth.G,AWorldDepth.B,Lit.R,Lit.G,Lit.B",
        "lamps.tif --mulc 3 lamps.tif --chappend z.tif --chappend lamps.tif --chappend --chnames"
            + " L.AO.R,L.AO.G,L.AO.B,L.Combined.R,L.Combined.G,L.Combined.B,L.Depth.Z,A.X,A.Y,A.Z",
        "z.tif --flop --chnames Z --attrib name left --attrib view left"
            + " lamps.tif --attrib name rgba --attrib view right --siappend"
            + " z.tif --chnames Z --attrib name right --attrib view right --siappend"
      })
  @Tag("slow")
  void thePictureAndItsDepthAreFoundByTheirNames(String making) throws Exception {
    byte[] exr = oiio.make(making + " -o a.exr");
    assertThat(Lights.meanError(light(exr), LAMPS))
        .isLessThan(making.contains("b44") ? 0.05 : 1e-9);
    assertShowsTheDistances(client.blur(RADII + "&embedded=depth", exr));
    Answer asMap =
        client.blur(RADII + "&invert=true", Form.imageWith(Lights.tiff(LAMPS), "depth", exr));
    assertShowsTheDistances(asMap);
    assertThat(asMap.header("Defocus-Warning")).contains("distances");
  }

  /**
   * A ball at 3 m and a twig at 20 m stand before an empty sky, and a wire at 2 m before a wall.
   */
  private static double scene(double x, double y) {
    if (Math.hypot(x - 60, y - 40) < 22) {
      return 3;
    }
    if (y >= 45 + x / 9) {
      return Math.floor(y) == 75 ? 2 : 20;
    }
    return Math.abs(x - 15 - y / 7) < 0.3 ? 20 : 0;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void zThatIsAntialiasedAgainstAnEmptySkyKeepsItsScale(int filterWidth) throws Exception {
    var layout = new Layout(120, 90, Channels.GREY, SampleType.FLOAT);
    Pictures.Painter filtered =
        (x, y, _) ->
            y > 70
                ? scene(x + 0.5, y + 0.5)
                : IntStream.range(0, 81)
                    .mapToDouble(
                        i ->
                            scene(
                                x + 0.5 + filterWidth * (i % 9 - 4) / 9.0,
                                y + 0.5 + filterWidth * (Math.floorDiv(i, 9) - 4) / 9.0))
                    .average()
                    .orElseThrow();
    byte[] exr =
        oiio.given("aa.tif", Lights.tiff(Pictures.paint(layout, filtered)))
            .make("aa.tif --chnames Z -o a.exr");
    Answer answer = client.blur(RADII + "&embedded=depth", exr);
    double[][] near = Pictures.plane(answer.image(), 0);
    assertThat(answer.warningCodes()).contains("map-strays-replaced");
    assertThat(new double[] {near[75][9], near[40][60], near[85][9], near[5][100]})
        .containsExactly(new double[] {1, 2 / 3.0, 0.1, 0}, within(0.01));
    assertThat(near[56][100]).isLessThan(0.12);
  }

  @Test
  void unrealsDepthIsInCentimetres() throws Exception {
    String layer = "FinalImageMovieRenderQueue_WorldDepth";
    byte[] unreal =
        oiio.make(
            "lamps.tif z.tif --mulc 100 --chappend --chnames R,G,B,%s.R -o a.exr".formatted(layer));
    byte[] metres = oiio.make("lamps.tif z.tif --chappend --chnames R,G,B,Z -o b.exr");
    String camera = "view=radius&embedded=depth&fNumber=1&focalLength=85&focusDistance=2";
    Image radii = client.blur(camera, unreal).image();
    assertThat(Pictures.plane(radii, 0)[9][7]).isBetween(0.1, 0.9);
    assertThat(Pictures.worstLevels(radii, client.blur(camera, metres).image())).isLessThan(0.01);
  }

  /** The expected values are of a colour of 0.5, 0, 0 in linear sRGB, by the published matrices. */
  @ParameterizedTest
  @CsvSource({
    "lin_ap1_scene, 0.8525, -0.0651",
    "lin_ap0_scene, 1.2608, -0.1382",
    "lin_rec2020_scene, 0.8302, -0.0623",
    "lin_p3d65_display, 0.6125, -0.0210",
    "lin_adobergb_scene, 0.6992, 0",
    "lin_ciexyzd65_scene, 1.6205, -0.4846",
    "lin_rec709_scene, 0.5, 0",
    "srgb_rec709_scene, 0.2140, 0",
    "g22_rec709_scene, 0.2176, 0"
  })
  @Tag("slow")
  void theInteropIdNamesTheColourSpace(String id, double red, double green) throws Exception {
    String stale =
        "--attrib:type=float[8] chromaticities 0.67,0.33,0.21,0.71,0.14,0.08,0.31,0.316 ";
    for (String more : List.of("", stale)) {
      byte[] exr =
          oiio.make(
              "--create 4x4 3 --addc 0.5,0,0 %s--attrib colorInteropID %s -o a.exr"
                  .formatted(more, id));
      for (byte[] file : List.of(exr, client.blur("radius=1&strict=true", exr).ok())) {
        assertThat(Lights.at(light(file), 1, 1, 0)).isCloseTo(red, within(1e-3));
        assertThat(Lights.at(light(file), 1, 1, 1)).isCloseTo(green, within(1e-3));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ocio:acescct_ap1_scene, 3, 1",
    "srgb_rec709_scene, 4, 1",
    "unknown, 3, 0",
    "data, 3, 0"
  })
  void anInteropIdThatIsNotReadIsReported(String id, int channels, int warnings) throws Exception {
    byte[] exr =
        oiio.make(
            "--create 4x4 %d --addc 0.5 --attrib colorInteropID %s -o a.exr"
                .formatted(channels, id));
    Answer answer = client.blur("radius=0", exr);
    assertThat(answer.warningCodes()).hasSize(warnings).allMatch("profile-ignored"::equals);
    assertThat(Lights.at(theirs(answer.ok()), 1, 1, 0)).isCloseTo(0.5, within(1e-5));
  }

  @Test
  void theResolutionIsCarried() throws Exception {
    byte[] png =
        Coding.withChunks(
            Pictures.file(Pictures.night(9, 9), "png"), Coding.chunk("pHYs", "00002e2300005c4601"));
    byte[] exr = client.blur("radius=1&format=exr", png).ok();
    assertThat(oiio.given("a.exr", exr).run("--info -v a.exr"))
        .contains("PixelAspectRatio: 2", "XResolution: 299.99");
    assertThat(Coding.decode(exr).resolution().y()).isCloseTo(600, within(0.01));
  }

  @Test
  void aNormalIsNoDepth() throws Exception {
    byte[] exr = oiio.make("lamps.tif lamps.tif --chappend --chnames R,G,B,N.X,N.Y,N.Z -o a.exr");
    assertThat(client.blur("embedded=depth", exr).problem(422)).contains("no depth map");
    assertThat(client.blur("", exr).warningCodes()).containsExactly("channels-dropped");
  }

  @Test
  void luminanceAndChromaAreColour() {
    Image expected =
        Pictures.paint(
            new Layout(32, 24, Channels.RGB, SampleType.FLOAT),
            (x, y, c) -> c == 0 ? 0.5 + x / 32.0 : c == 1 ? 1 : 0.5 + y / 24.0);
    assertThat(Lights.meanError(light(Coding.fixture("luminance-chroma.exr")), expected))
        .isLessThan(0.006);
  }

  @Test
  @Tag("slow")
  void chromaticitiesAreKeptInExrAndElseConverted() throws Exception {
    String wide = "0.708,0.292,0.17,0.797,0.131,0.046,0.3127,0.329";
    byte[] exr =
        oiio.make(
            "--create 4x4 3 --addc 1,0,0 --attrib:type=float[8] chromaticities %s -o a.exr"
                .formatted(wide));
    assertThat(Lights.at(light(exr), 1, 1, 0)).isCloseTo(1.6605, within(1e-3));
    byte[] again = client.blur("radius=1", exr).ok();
    assertThat(oiio.given("b.exr", again).run("--info -v b.exr")).contains(wide.replace(",", ", "));
    assertThat(Lights.at(theirs(again), 1, 1, 0)).isCloseTo(1, within(1e-5));
  }

  @Test
  void xyzIsNotAdaptedToAnotherWhite() throws Exception {
    byte[] white =
        oiio.make(
            "--create 4x4 3 --addc 0.95046,1,1.08906 --attrib:type=float[8] chromaticities"
                + " 1,0,0,1,0,0,0.333333,0.333333 -o a.exr");
    assertThat(Lights.meanError(light(white), Lights.map(light(white), _ -> 1))).isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({"'', float, 1e-5", "&bitDepth=16, half, 5e-4"})
  void whatWeWriteIsTheBlurredLight(String bits, String type, double error) throws Exception {
    Answer answer = client.blur("radius=5&format=exr" + bits, Lights.tiff(LAMPS));
    assertThat(answer.header("Content-Type")).isEqualTo("image/x-exr");
    assertThat(Lights.meanError(theirs(answer.ok()), Lights.blurred(LAMPS, 5))).isLessThan(error);
    assertThat(oiio.run("--info read.exr")).contains(type + " openexr");
  }

  @Test
  @Tag("slow")
  void colourIsPremultipliedAndAFlameSurvives() throws Exception {
    // The left half is light without alpha, and the right half a veil.
    byte[] exr =
        oiio.make(
            "--create 40x20 4 --fill:color=3,1,0,0 20x20 --fill:color=0.08,0.08,0.08,0.4 20x20+20+0"
                + " -d float -o a.exr");
    assertThat(client.blur("radius=3", exr).header("Defocus-Warning")).isNull();
    assertThat(client.blur("format=png", exr).warningCodes())
        .containsExactly("light-without-alpha-dropped");
    assertThat(
            Lights.meanError(
                theirs(client.blur("radius=3", exr).ok()), Lights.blurred(theirs(exr), 3)))
        .isLessThan(1e-5);
    int level = (int) Math.round(255 * Reference.toSrgb(0.2));
    assertThat(Pictures.levels(client.blur("radius=3&format=png&bitDepth=8", exr).image(), 35, 9))
        .containsExactly(level, level, level, 102);
  }

  @Test
  void deepFilesAreRefusedByName() throws Exception {
    byte[] exr = oiio.make("lamps.tif -o a.exr");
    exr[5] |= 0x08;
    assertThat(client.blur("", exr).problem(415)).contains("deep");
  }

  @ParameterizedTest
  @CsvSource({"dataWindow, 49999", "displayWindow, 49999", "dataWindow, 2147483647"})
  @Tag("slow")
  void aHeaderThatPromisesTooMuchIsRefused(String window, int corner) throws Exception {
    byte[] exr = oiio.make("lamps.tif -o a.exr");
    int box = Coding.indexOf(exr, window) + window.length() + 11;
    ByteBuffer.wrap(exr)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(box + 8, corner)
        .putInt(box + 12, corner);
    assertThat(client.blur("", exr).problem(413)).contains("over the limit");
  }

  @Test
  @Tag("slow")
  void aCutOffFileIsRefused() throws Exception {
    byte[] exr = oiio.make("lamps.tif -o a.exr");
    assertThat(client.blur("", Arrays.copyOf(exr, exr.length - 9)).problem(422))
        .contains("OpenEXR");
  }
}
