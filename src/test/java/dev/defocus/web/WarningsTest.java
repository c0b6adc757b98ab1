package dev.defocus.web;

import static dev.defocus.diagnostics.WarningCode.APERTURE_ALPHA_IGNORED;
import static dev.defocus.diagnostics.WarningCode.APERTURE_DARK_ON_WHITE;
import static dev.defocus.diagnostics.WarningCode.ASPECT_IS_NOT_A_CROP;
import static dev.defocus.diagnostics.WarningCode.BIT_DEPTH_CHANGED;
import static dev.defocus.diagnostics.WarningCode.CHANNELS_DROPPED;
import static dev.defocus.diagnostics.WarningCode.CHUNK_IGNORED;
import static dev.defocus.diagnostics.WarningCode.DEPTH_TYPE_IGNORED;
import static dev.defocus.diagnostics.WarningCode.EXTRA_PICTURES_DROPPED;
import static dev.defocus.diagnostics.WarningCode.FRAMES_DROPPED;
import static dev.defocus.diagnostics.WarningCode.GAIN_MAP_DAMAGED;
import static dev.defocus.diagnostics.WarningCode.GAIN_MAP_DROPPED;
import static dev.defocus.diagnostics.WarningCode.LIGHT_WITHOUT_ALPHA_DROPPED;
import static dev.defocus.diagnostics.WarningCode.LOSSLESS_MADE_LOSSY;
import static dev.defocus.diagnostics.WarningCode.MAP_ALPHA_USED;
import static dev.defocus.diagnostics.WarningCode.MAP_BRIGHTNESS_USED;
import static dev.defocus.diagnostics.WarningCode.MAP_CHANNEL_USED;
import static dev.defocus.diagnostics.WarningCode.MAP_COLOURS_DECODED;
import static dev.defocus.diagnostics.WarningCode.MAP_HOLES_FILLED;
import static dev.defocus.diagnostics.WarningCode.MAP_MAY_BE_REVERSED;
import static dev.defocus.diagnostics.WarningCode.MAP_NOT_METRIC;
import static dev.defocus.diagnostics.WarningCode.MAP_READ_AS_8_BITS;
import static dev.defocus.diagnostics.WarningCode.MAP_READ_AS_DISTANCES;
import static dev.defocus.diagnostics.WarningCode.MAP_RESCALED;
import static dev.defocus.diagnostics.WarningCode.MAP_SIGN_DROPPED;
import static dev.defocus.diagnostics.WarningCode.MAP_STRAYS_REPLACED;
import static dev.defocus.diagnostics.WarningCode.MAP_STRETCHED;
import static dev.defocus.diagnostics.WarningCode.MAP_TURNED;
import static dev.defocus.diagnostics.WarningCode.MASK_ALPHA_IGNORED;
import static dev.defocus.diagnostics.WarningCode.MASK_READ_AS_LABELS;
import static dev.defocus.diagnostics.WarningCode.MASK_READ_AS_LOGITS;
import static dev.defocus.diagnostics.WarningCode.MASK_WITHOUT_SUBJECT;
import static dev.defocus.diagnostics.WarningCode.METADATA_DAMAGED;
import static dev.defocus.diagnostics.WarningCode.METADATA_SHORTENED;
import static dev.defocus.diagnostics.WarningCode.NON_FINITE_REPLACED;
import static dev.defocus.diagnostics.WarningCode.NOTHING_BLURRED;
import static dev.defocus.diagnostics.WarningCode.NO_HDR_CONTENT;
import static dev.defocus.diagnostics.WarningCode.PALETTE_MISSING;
import static dev.defocus.diagnostics.WarningCode.PROFILE_IGNORED;
import static dev.defocus.diagnostics.WarningCode.RADIUS_LIMITED;
import static dev.defocus.diagnostics.WarningCode.REGIONS_BLANK;
import static dev.defocus.diagnostics.WarningCode.REGIONS_OUTSIDE;
import static dev.defocus.diagnostics.WarningCode.REGIONS_WITHOUT_AREA;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.png.Animations;
import dev.defocus.codec.png.PngChunks;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.ArrayFiles;
import dev.defocus.testing.Client;
import dev.defocus.testing.Form;
import dev.defocus.testing.GainMaps;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.film.Film;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The code of each warning, and what {@code strict} and {@code ignoreWarnings} do with it. */
class WarningsTest {
  private static final Image SCENE = Pictures.night(30, 20);
  private static final byte[] PNG = Pictures.file(SCENE, "png");
  private static final byte[] ANIMATION = Coding.fixture("animated.gif");

  private final Client client = RunningService.sharedClient().lenient();

  record Case(WarningCode code, String query, Form form, String accept) {
    @Override
    public String toString() {
      return code.code();
    }
  }

  private static Case of(WarningCode code, String query, byte[] image) {
    return new Case(code, query, Form.image(image), "*/*");
  }

  private static Case with(WarningCode code, String query, String part, byte[] file) {
    return new Case(code, query, Form.imageWith(PNG, part, file), "*/*");
  }

  private static byte[] png(Channels channels, Pictures.Painter painter) {
    return Pictures.file(Pictures.paint(30, 20, channels, painter), "png");
  }

  private static byte[] floats(Pictures.Painter painter) {
    return ArrayFiles.npy("<f4", 30, 20, painter);
  }

  static List<Case> cases() throws IOException {
    Layout shorts = new Layout(30, 20, Channels.GREY, SampleType.SHORT);
    byte[] wrongChecksum = Coding.chunk("gAMA", "000186a0");
    wrongChecksum[wrongChecksum.length - 1] ^= 1;
    byte[] strayAlpha =
        png(
            Channels.GREY_ALPHA,
            (x, y, c) -> c == 0 ? (x > 5 && x < 20 ? 1 : 0) : Math.min(1, x + y));
    byte[] ultraHdr = GainMaps.ultraHdr();
    byte[] portrait = Portraits.apple(1, "disparity");
    return List.of(
        of(
            LOSSLESS_MADE_LOSSY,
            "",
            RunningService.sharedClient().blur("lossless=true&format=webp", PNG).ok()),
        of(METADATA_DAMAGED, "metadata=keep", Coding.withChunks(PNG, Coding.chunk("eXIf", "0123"))),
        of(
            METADATA_SHORTENED,
            "metadata=keep",
            Coding.withChunks(
                PNG, PngChunks.frame("tEXt", ("Title\0" + "a".repeat(40_000)).getBytes(UTF_8)))),
        of(ASPECT_IS_NOT_A_CROP, "aspect=1.78&width=16&height=9", PNG),
        of(WarningCode.PAD_HIDES_NOTHING, "regions=1,1,5,5&fit=pad&width=16&height=9", PNG),
        of(FRAMES_DROPPED, "", ANIMATION),
        of(
            WarningCode.END_MARKER_MISSING,
            "frames=all",
            Arrays.copyOf(ANIMATION, ANIMATION.length - 1)),
        of(
            WarningCode.DELAYS_CHANGED,
            "frames=all&format=gif",
            Film.of(List.of(SCENE, SCENE), 0, 16).file("png")),
        of(
            EXTRA_PICTURES_DROPPED,
            "",
            Portraits.withFurther(Portraits.flat(90), List.of(Portraits.flat(90)))),
        of(PROFILE_IGNORED, "", Coding.withChunks(PNG, Coding.chunk("iCCP", "61000001"))),
        of(CHUNK_IGNORED, "", Coding.withChunks(PNG, wrongChecksum)),
        of(
            PALETTE_MISSING,
            "",
            HexFormat.of().parseHex("474946383961010001000000002c00000000010001000002024401003b")),
        of(
            NON_FINITE_REPLACED,
            "",
            Lights.tiff(Pictures.paint(shorts.with(SampleType.FLOAT), (x, y, _) -> 1.0 / (x + y)))),
        of(GAIN_MAP_DROPPED, "", ultraHdr),
        of(GAIN_MAP_DAMAGED, "hdr=true", Arrays.copyOf(ultraHdr, ultraHdr.length - 40)),
        of(NO_HDR_CONTENT, "hdr=true", PNG),
        new Case(BIT_DEPTH_CHANGED, "bitDepth=16", Form.image(PNG), "image/jpeg"),
        new Case(BIT_DEPTH_CHANGED, "bitDepth=8", Form.image(PNG), "image/x-exr"),
        with(
            MAP_STRETCHED,
            "",
            "depth",
            Pictures.file(Pictures.paint(9, 9, Channels.GREY, (x, _, _) -> x / 8.0), "png")),
        new Case(
            MAP_TURNED,
            "",
            Form.imageWith(
                Coding.withOrientation(PNG, 6),
                "depth",
                floats((x, _, _) -> Math.abs(x - 15) / 15.0 * (x % 2))),
            "*/*"),
        with(MAP_CHANNEL_USED, "", "depth", png(Channels.RGB, (x, _, c) -> c == 0 ? x / 29.0 : 0)),
        with(
            MAP_STRAYS_REPLACED,
            "depthType=distance",
            "depth",
            ArrayFiles.npy("<f4", 90, 60, (x, y, _) -> x == 9 && y == 9 ? 0.01 : 1 + x)),
        with(MAP_MAY_BE_REVERSED, "", "depth", floats((_, y, _) -> 1 - y / 19.0)),
        with(MASK_READ_AS_LOGITS, "", "mask", floats((x, _, _) -> x - 15)),
        of(REGIONS_WITHOUT_AREA, "regions=1,1,5,5,9,9,0,4", PNG),
        of(REGIONS_BLANK, "regions=", PNG),
        with(MAP_ALPHA_USED, "", "depth", png(Channels.GREY_ALPHA, (x, _, c) -> c * x / 29.0)),
        with(
            MAP_COLOURS_DECODED,
            "",
            "depth",
            png(Channels.RGB, (x, _, c) -> Math.clamp(1.5 - Math.abs(4 * x / 29.0 - 3 + c), 0, 1))),
        with(
            MAP_BRIGHTNESS_USED,
            "",
            "depth",
            png(Channels.RGB, (x, _, c) -> c == 1 ? 0 : x / 29.0)),
        with(
            MAP_READ_AS_8_BITS,
            "",
            "depth",
            Pictures.file(Pictures.paint(shorts, (x, _, _) -> 8.0 * x / 65535), "png")),
        with(
            MAP_READ_AS_DISTANCES,
            "",
            "depth",
            Pictures.file(Pictures.paint(shorts, (x, _, _) -> (x + 1) / 200.0), "png")),
        with(MAP_SIGN_DROPPED, "depthType=distance", "depth", floats((x, _, _) -> -1 - x)),
        with(MAP_HOLES_FILLED, "", "depth", floats((x, y, _) -> x == y ? Double.NaN : x / 29.0)),
        with(MAP_RESCALED, "", "depth", floats((x, _, _) -> x)),
        of(
            MAP_NOT_METRIC,
            "embedded=depth&fNumber=0.5&focalLength=200&radius=1000&hdr=false",
            portrait),
        with(
            RADIUS_LIMITED,
            "fNumber=1&focalLength=200&radius=1&focusDistance=1",
            "depth",
            floats((x, _, _) -> 1 + x)),
        of(DEPTH_TYPE_IGNORED, "embedded=depth&depthType=distance&hdr=false", portrait),
        with(MASK_ALPHA_IGNORED, "", "mask", strayAlpha),
        with(
            MASK_READ_AS_LABELS,
            "",
            "mask",
            png(Channels.GREY, (x, _, _) -> x < 9 ? 0 : 3 / 255.0)),
        with(MASK_WITHOUT_SUBJECT, "", "mask", png(Channels.GREY, (_, _, _) -> 0)),
        of(REGIONS_OUTSIDE, "regions=1,1,5,5,99,0,9,9", PNG),
        with(NOTHING_BLURRED, "", "mask", png(Channels.GREY, (_, _, _) -> 1)),
        with(APERTURE_ALPHA_IGNORED, "", "aperture", strayAlpha),
        with(
            APERTURE_DARK_ON_WHITE,
            "",
            "aperture",
            png(Channels.GREY, (x, _, _) -> x > 5 && x < 20 ? 0 : 1)));
  }

  private Answer send(Case sent, String more) {
    return client.send(
        "POST",
        "/v1/blur?" + sent.query + more,
        sent.form.bytes(),
        "Content-Type",
        Form.TYPE,
        "Accept",
        sent.accept);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aWarningHasItsCodeFailsAStrictRequestAndCanBeIgnored(Case sent) {
    String code = sent.code.code();
    Answer warned = send(sent, "");
    assertThat(warned.warningCodes()).containsExactly(code);

    Answer strict = send(sent, "&strict=true");
    assertThat(strict.problem(422)).contains("ignoreWarnings=" + code);
    assertThat(strict.json().get("code").stringValue()).isEqualTo("strict-warnings");
    assertThat(strict.json().get("warnings").findValuesAsString("code")).containsExactly(code);
    assertThat(strict.json().at("/warnings/0/detail").stringValue())
        .isEqualTo(warned.header("Defocus-Warning"));

    Answer ignored = send(sent, "&strict=true&ignoreWarnings=" + code);
    assertThat(ignored.ok()).isEqualTo(warned.ok());
    assertThat(ignored.warningCodes()).isEmpty();
  }

  @Test
  void everyCodeHasACase() throws IOException {
    // ExrTest and ExrRoundTripTest have the three that take another program's files. FacesTest and
    // OtherModelsTest have the three that take a model.
    assertThat(EnumSet.complementOf(EnumSet.copyOf(cases().stream().map(Case::code).toList())))
        .containsExactlyInAnyOrder(
            CHANNELS_DROPPED,
            LIGHT_WITHOUT_ALPHA_DROPPED,
            WarningCode.BLUR_CUT_OFF,
            WarningCode.NO_FACES,
            WarningCode.FACES_BARELY_BLURRED,
            WarningCode.FOCUS_WITHOUT_FACES);
  }

  @Test
  void strictListsTheWarningsOfEveryStageButThoseIgnored() {
    String query = "hdr=true&format=png&regions=999,0,9,9";
    List<String> all =
        List.of("frames-dropped", "no-hdr-content", "regions-outside", "nothing-blurred");
    assertThat(client.blur(query, ANIMATION).warningCodes()).isEqualTo(all);
    Answer strict = client.blur(query + "&strict=true&ignoreWarnings=no-hdr-content", ANIMATION);
    assertThat(strict.json().get("warnings").findValuesAsString("code"))
        .containsExactly("frames-dropped", "regions-outside", "nothing-blurred");
  }

  @Test
  void nothingUntrueOrChosenIsWarnedOf() {
    byte[] depthAlone =
        Portraits.withFurther(
            Portraits.flat(90),
            List.of(
                Portraits.withXmp(
                    Portraits.flat(20),
                    Portraits.packet(
                        "<rdf:Description xmlns:p='http://ns.apple.com/pixeldatainfo/1.0/'"
                            + " p:AuxiliaryImageType='disparity'/>"))));
    assertThat(Coding.open(depthAlone).embedded()).containsExactly(Embedded.DEPTH);
    assertThat(client.blur("", depthAlone).warningCodes()).isEmpty();
    assertThat(client.blur("hdr=false", GainMaps.ultraHdr()).warningCodes()).isEmpty();
    assertThat(client.blur("", Animations.of(SCENE, true, SCENE, 0, 0)).warningCodes()).isEmpty();
    assertThat(client.blur("", Animations.of(SCENE, false, SCENE, 0, 0)).warningCodes())
        .containsExactly("frames-dropped");
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 0"})
  void aTiffsThumbnailIsNoLaterPage(int subfileType, int warnings) {
    var page = ByteBuffer.wrap(Pictures.file(SCENE, "tiff"));
    int directory = page.getInt(4);
    page.putInt(directory + 2 + 12 * page.getShort(directory), page.capacity());
    byte[] next =
        HexFormat.of()
            .parseHex("0001" + "00fe000400000001%08x".formatted(subfileType) + "00000000");
    assertThat(client.blur("", Coding.join(page.array(), next)).warningCodes()).hasSize(warnings);
  }
}
