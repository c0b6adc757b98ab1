package dev.defocus.codec.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.defocus.codec.Coding;
import dev.defocus.codec.Quadrants;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.jpeg.JpegSegments;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.png.PngChunks;
import dev.defocus.codec.tiff.TiffCodec;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Resolution;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Colour and metadata through a whole request. */
class ColourTest {
  private static final Image STRIPES = Pictures.paint(64, 64, Channels.RGB, (x, _, _) -> x % 2);

  private final Client client = RunningService.sharedClient();

  private int[] blurredCentre(String query, byte[] file) {
    return Pictures.levels(Coding.decode(client.blur("edge=wrap&" + query, file).ok()), 32, 32);
  }

  @ParameterizedTest
  @CsvSource({
    "63757276000000000000000101cd0000, 174", // a power of 1.8
    "6375727600000000000000030000" + "1999ffff0000, 184", // the table 0, 0.1, 1
    "70617261000000000000000000030000, 202" // a parametric power of 3
  })
  void aProfilesOwnCurveLinearises(String curve, int halfLight) throws IOException {
    assertThat(blurredCentre("", Profiles.inPng(STRIPES, Profiles.rgbWithCurve(curve))))
        .containsOnly(halfLight);
  }

  /** A GIF holds neither a profile nor a resolution. */
  static Stream<OutputFormat> withProfiles() {
    return Coding.writable().stream().filter(format -> !format.word().equals("gif"));
  }

  @ParameterizedTest
  @MethodSource("withProfiles")
  @Tag("slow")
  void profileAndResolutionAreCarriedAndNothingElse(OutputFormat format) throws IOException {
    byte[] small = IccWriter.profile(Profiles.WIDE, ToneCurve.power(2.2));
    byte[] profile = ByteBuffer.allocate(150_000).put(small).putInt(0, 150_000).array();
    byte[] file =
        Coding.withChunks(
            Profiles.inPng(Quadrants.image(), profile),
            PngChunks.frame("tEXt", "Author\0private".getBytes(UTF_8)),
            Coding.chunk("pHYs", "00002e2300002e2301"));
    byte[] answer = client.blur("radius=2&quality=100&format=" + format.word(), file).ok();
    Image image = Coding.decode(answer);
    Quadrants.assertShownBy(image, 3);
    assertThat(image.colour().profile()).isEqualTo(profile);
    assertThat(new String(answer, ISO_8859_1)).doesNotContain("private");
    if (!List.of("webp", "avif").contains(format.word())) {
      assertThat(image.resolution().in(Resolution.Unit.INCH).x()).isCloseTo(300, within(0.01));
    }
  }

  @Test
  void pngKeepsItsGammaAndOtherFormatsConvertIt() {
    byte[] gamma = Coding.chunk("gAMA", "000186a0");
    byte[] linear = Coding.withChunks(Pictures.file(STRIPES, "png"), gamma);
    assertThat(client.blur("", linear).ok()).containsSequence(gamma);
    assertThat(blurredCentre("", linear)[0]).isBetween(127, 128);
    assertThat(blurredCentre("format=tiff", linear)[0]).isBetween(187, 188);
    assertThat(blurredCentre("format=tiff&gamma=1", linear)[0]).isBetween(187, 188);
  }

  @Test
  void primariesBecomeAProfileThatLittleCmsUnderstands() {
    byte[] displayP3 =
        Coding.withChunks(Pictures.file(STRIPES, "png"), Coding.chunk("cICP", "0c0d0001"));
    var space =
        new ICC_ColorSpace(
            ICC_Profile.getInstance(
                Coding.decode(client.blur("format=jpeg", displayP3).ok()).colour().profile()));
    assertThat(space.toCIEXYZ(new float[] {1, 0, 0}))
        .containsExactly(new float[] {0.5151f, 0.2412f, 0}, within(0.002f));
  }

  @Test
  void aGreyProfileIsCarriedOrConverted() throws IOException {
    byte[] file =
        Profiles.inPng(
            Pictures.paint(64, 64, Channels.GREY, (_, _, _) -> 0.2), Profiles.linearGrey());
    assertThat(Coding.decode(client.blur("format=jpeg", file).ok()).colour().profile())
        .isEqualTo(Profiles.linearGrey());
    assertThat(blurredCentre("format=webp", file)[1]).isCloseTo(124, within(1));
  }

  @Test
  void aBrokenProfileIsIgnoredWithAWarning() throws IOException {
    Answer answer =
        client.blur("", Profiles.inPng(STRIPES, Arrays.copyOf(Profiles.linearGrey(), 140)));
    assertThat(answer.header("Defocus-Warning")).contains("profile");
    assertThat(Coding.decode(answer.ok()).colour().profile()).isNull();
  }

  @Test
  void depthIsKeptUnlessAskedOrImpossible() throws IOException {
    byte[] floats =
        Coding.encode(
            Coding.NATIVE,
            Pictures.paint(
                new Layout(64, 64, Channels.RGB, SampleType.FLOAT), (_, _, c) -> c == 0 ? 7 : 0.2),
            TiffCodec.OUTPUT,
            90);
    assertThat(client.blur("", floats).image().get(0)).isCloseTo(7, within(1e-4f));
    assertThat(blurredCentre("format=png", floats)).containsExactly(255, 124, 124);
    assertThat(client.blur("format=png", floats).image().sampleType()).isEqualTo(SampleType.SHORT);
    assertThat(client.blur("bitDepth=8", floats).image().sampleType()).isEqualTo(SampleType.BYTE);
    assertThat(client.blur("bitDepth=16", Coding.fixture("422.jpg")).image().sampleType())
        .isEqualTo(SampleType.SHORT);
    assertThat(client.blur("bitDepth=16&format=jpeg", floats).problem(400)).contains("format=png");
  }

  @Test
  void transparencyIsFlattenedForJpegAlone() {
    byte[] half =
        Pictures.file(Pictures.paint(64, 64, Channels.GREY_ALPHA, (_, _, c) -> c * 0.5), "png");
    assertThat(blurredCentre("format=jpeg", half)).containsExactly(127);
    assertThat(blurredCentre("format=jpeg&background=f00", half)[0]).isCloseTo(127, within(2));
    assertThat(blurredCentre("format=webp", half)).containsExactly(0, 0, 0, 128);
  }

  @Test
  void aJpegIsTurnedUpright() {
    Image stored =
        Pictures.paint(
            64,
            128,
            Channels.RGB,
            (x, y, c) ->
                (y >= 64
                            ? x < 32 ? new int[] {200, 40, 30} : new int[] {30, 60, 210}
                            : x < 32 ? new int[] {40, 180, 60} : new int[] {120, 120, 120})
                        [c]
                    / 255.0);
    byte[] file =
        Coding.insert(
            Pictures.file(stored, "jpeg"),
            2,
            JpegMarkers.segment(JpegSegments.APP1, Exif.LABEL, Coding.exif(6)));
    Quadrants.assertShownBy(client.blur("radius=2", file).image(), 4);
  }
}
