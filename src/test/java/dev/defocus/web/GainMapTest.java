package dev.defocus.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.GainMaps;
import dev.defocus.testing.Lights;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Reference;
import dev.defocus.testing.RunningService;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GainMapTest {
  private static final String LIGHT = "radius=0&hdr=true&format=tiff";
  private static final double GREY = Reference.toLinear(GainMaps.SHOWN / 255.0);
  private static final Layout STORED = new Layout(96, 64, Channels.RGB, SampleType.FLOAT);

  private final Client client = RunningService.sharedClient();

  private static double gained(double stops, double before, double after) {
    return (GREY + before) * Math.pow(2, stops) - after;
  }

  private static double apple(double headroom, double code) {
    double share = code < 0.081 ? code / 4.5 : Math.pow((code + 0.099) / 1.099, 1 / 0.45);
    return GREY * (1 + (headroom - 1) * share);
  }

  private void assertHolds(byte[] file, Layout layout, Pictures.Painter light) {
    Answer answer = client.blur(LIGHT, file);
    assertThat(answer.header("Defocus-Warning")).isNull();
    assertThat(Lights.meanError(answer.image(), Pictures.paint(layout, light))).isLessThan(0.006);
  }

  @Test
  void ultraHdrHasItsDefaults() {
    assertHolds(
        GainMaps.ultraHdr(), STORED, (x, _, _) -> gained(2 * GainMaps.code(x), 1 / 64.0, 1 / 64.0));
  }

  /** An editor adds to the metadata or takes from it, and may drop the index or pad the picture. */
  @ParameterizedTest
  @CsvSource({"true, 300, 0", "true, 0, 5", "false, 0, 0", "false, 40, 900"})
  void itIsFoundWhereTheIndexIsStaleOrGone(boolean indexed, int comment, int padding) {
    byte[] file = GainMaps.ultraHdr();
    file =
        Coding.insert(
            file, new String(file, ISO_8859_1).lastIndexOf("\377\330\377"), new byte[padding]);
    if (comment > 0) {
      file =
          Coding.insert(
              file,
              Coding.indexOf(file, "\377\333"),
              JpegMarkers.segment(0xfe, "", new byte[comment]));
    }
    file = indexed ? file : Coding.replace(file, "MPF\0", "XYZ\0");
    assertHolds(file, STORED, (x, _, _) -> gained(2 * GainMaps.code(x), 1 / 64.0, 1 / 64.0));
    assertThat(client.blur("", file).warningCodes()).containsExactly("gain-map-dropped");
  }

  @Test
  void theUltraHdrOfAGreyPictureIsInColourAsLibultrahdrNeedsIt() {
    Image steps = Pictures.paint(STORED.with(Channels.GREY), (x, _, _) -> x < 48 ? 0.25 : 4);
    byte[] file = client.blur("radius=0&hdr=true&format=jpeg", Lights.tiff(steps)).ok();
    assertThat(Pictures.read(file).channels()).isEqualTo(Channels.RGB);
    assertHolds(file, STORED, (x, y, _) -> Lights.at(steps, x, y, 0));
  }

  @Test
  void ultraHdrMayHaveNumbersForEachChannel() {
    byte[] file =
        GainMaps.ultraHdr(
            "h:GainMapMin='-1' h:Gamma='2' h:OffsetSDR='0.1' h:OffsetHDR='0.05'",
            "<h:GainMapMax><rdf:Seq><rdf:li>1</rdf:li><rdf:li>2</rdf:li><rdf:li>3</rdf:li></rdf:Seq></h:GainMapMax>");
    assertHolds(
        file, STORED, (x, _, c) -> gained(-1 + (c + 2) * Math.sqrt(GainMaps.code(x)), 0.1, 0.05));
  }

  @ParameterizedTest
  @ValueSource(ints = {0x40, 0x48, 0x00})
  void anIsoRecordSaysTheSame(int flags) {
    assertHolds(
        GainMaps.iso(flags, 0, 8, -2, 10, 4, 1, 0),
        STORED,
        (x, _, _) -> gained(-0.5 + 3 * GainMaps.code(x), 0.25, 0));
  }

  @Test
  void anIsoRecordMayHaveThreeChannels() {
    assertHolds(
        GainMaps.iso(0xc0, 0, 12, 0, 4, 4, 0, 0, 0, 8, 4, 0, 0, 0, 12, 4, 0, 0),
        STORED,
        (x, _, c) -> gained((c + 1) * GainMaps.code(x), 0, 0));
  }

  @ParameterizedTest
  @CsvSource({"500, 5, 1.7", "500, 1000, 1.5", "1000, 10, 2.3", "1500, 1000, 2", "1500, 9000, 0"})
  void applesStrengthIsInItsMakerNote(int headroom, int gain, double stops) {
    assertHolds(
        GainMaps.apple("", 1, headroom, gain),
        STORED,
        (x, _, _) -> apple(Math.pow(2, stops), GainMaps.code(x)));
  }

  @Test
  void applesOwnHeadroomComesFirstAndItsMapTurnsWithThePicture() {
    assertHolds(
        GainMaps.apple("g:HDRGainMapHeadroom='6.5'", 6, 500, 5),
        STORED.sized(64, 96),
        (_, y, _) -> apple(6.5, GainMaps.code(y)));
  }

  /**
   * Each is a chequer of 40 and 200, whose map's codes rise from top to bottom once it is upright.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "portrait-tone-mapped.heic",
        "portrait-maps-unturned.heic",
        "hidden-gain-map.heic"
      })
  @Tag("libraries")
  void aHeifHasItsGainMapBesideItOrBehindAToneMap(String name) {
    Coding.needsLibheif();
    byte[] file = Coding.fixture(name);
    Answer plain = client.blur("radius=0&format=png", file);
    assertThat(plain.header("Defocus-Warning")).contains("hdr=true");
    Image ordinary = Lights.map(plain.image(), Reference::toLinear);
    assertHolds(
        file,
        ordinary.layout(),
        (x, y, c) -> (Lights.at(ordinary, x, y, c) + 1 / 64.0) * Math.pow(4, y / 127.0) - 1 / 64.0);
  }

  @Test
  void itIsLeftOutUnlessItIsAskedFor() {
    Answer answer = client.blur("radius=3&format=png", GainMaps.ultraHdr());
    assertThat(answer.header("Defocus-Warning")).contains("gain map", "hdr=true");
    assertThat(Pictures.levels(answer.image(), 90, 30)).containsOnly(GainMaps.SHOWN);
  }

  static Stream<byte[]> withoutUsableGains() {
    byte[] whole = GainMaps.ultraHdr();
    return Stream.of(
        Arrays.copyOf(whole, whole.length - 60),
        Arrays.copyOf(whole, new String(whole, ISO_8859_1).lastIndexOf("\377\330\377")),
        GainMaps.ultraHdr("", ""),
        GainMaps.ultraHdr("h:GainMapMax='NaN'", ""),
        GainMaps.ultraHdr("h:GainMapMax='1e9'", ""),
        GainMaps.ultraHdr("h:GainMapMax='2' h:GainMapMin='3'", ""),
        GainMaps.ultraHdr("h:GainMapMax='2' h:Gamma='0'", ""),
        GainMaps.ultraHdr("h:GainMapMax='2'", "<unclosed>"),
        GainMaps.ultraHdr("h:GainMapMax='2' h:BaseRenditionIsHDR='True'", ""),
        GainMaps.iso(0x40, 0, 8, 0),
        GainMaps.iso(0x40, 8, 0, 0, 8, 4, 0, 0),
        GainMaps.apple("g:HDRGainMapHeadroom='-2'", 1, 0, 0));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("withoutUsableGains")
  void oneThatCannotBeUsedGivesTheOrdinaryPictureAndAWarning(byte[] file) {
    Answer answer = client.blur(LIGHT, file);
    assertThat(answer.header("Defocus-Warning")).contains("gain map");
    assertThat(Lights.meanError(answer.image(), Pictures.paint(STORED, (_, _, _) -> GREY)))
        .isLessThan(1e-5);
  }

  @Test
  void oneThatPromisesTooManyPixelsIsRefused() {
    byte[] file = GainMaps.ultraHdr();
    int frame = new String(file, ISO_8859_1).lastIndexOf("\377\300");
    ByteBuffer.wrap(file).putShort(frame + 5, (short) 60_000).putShort(frame + 7, (short) 60_000);
    assertThat(client.blur(LIGHT, file).problem(413)).contains("gain map", "60000 x 60000");
  }
}
