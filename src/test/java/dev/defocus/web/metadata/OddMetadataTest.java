package dev.defocus.web.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.defocus.codec.Coding;
import dev.defocus.codec.ImageFile;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.MetadataChoice;
import dev.defocus.codec.format.MetadataField;
import dev.defocus.codec.format.MetadataLimit;
import dev.defocus.codec.jpeg.JpegCodec;
import dev.defocus.codec.jpegscan.JpegMarkers;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.metadata.ExifFields;
import dev.defocus.codec.metadata.XmpWriter;
import dev.defocus.codec.png.PngChunks;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.Portraits;
import dev.defocus.testing.RunningService;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Metadata that is damaged, too long, or written in the rarer ways. */
class OddMetadataTest {
  private static final byte[] JPEG = Portraits.flat(100);
  private static final byte[] PNG = Pictures.file(Pictures.night(20, 20), "png");
  private static final String NAMESPACES =
      "xmlns:dc='http://purl.org/dc/elements/1.1/' xmlns:p='http://ns.adobe.com/photoshop/1.0/'"
          + " xmlns:o='http://example.org/other/'";

  private final Client client = RunningService.sharedClient();

  private static byte[] packet(String attributes, String elements) {
    return Portraits.packet(
        "<rdf:Description %s %s>%s</rdf:Description>".formatted(NAMESPACES, attributes, elements));
  }

  private static byte[] inPng(byte[] packet) throws IOException {
    byte[] contents =
        Coding.join("XML:com.adobe.xmp\0\1\0\0\0".getBytes(UTF_8), Coding.deflate(packet));
    return Coding.withChunks(PNG, PngChunks.frame("iTXt", contents));
  }

  private static String list(String name, Stream<String> items) {
    return items.collect(
        Collectors.joining(
            "</rdf:li><rdf:li>",
            "<" + name + "><rdf:Bag><rdf:li>",
            "</rdf:li></rdf:Bag></" + name + ">"));
  }

  private Metadata kept(byte[] file, String... warnings) {
    Answer answer = client.blur("radius=2&metadata=keep&format=jpeg", file);
    assertThat(answer.warningCodes()).containsExactly(warnings);
    Metadata metadata = Coding.open(answer.ok()).metadata();
    assertThat(metadata.unreadable()).isEmpty();
    return metadata;
  }

  @Test
  void attributesAreReadButNotWhatIsSaidOfOtherDocumentsOrBesideAValue() throws IOException {
    String layer =
        "<o:Pantry><rdf:Bag><rdf:li><rdf:Description p:Source='A"
            + " layer'/></rdf:li></rdf:Bag></o:Pantry>";
    String qualified =
        "<dc:rights"
            + " rdf:parseType='Resource'><rdf:value>Ours</rdf:value><o:image>AAAA</o:image></dc:rights>";
    byte[] packet = packet("p:Credit='An\0 agency'", layer + qualified);
    for (byte[] stored :
        List.of(packet, new String(packet, UTF_8).getBytes(StandardCharsets.UTF_16))) {
      assertThat(kept(inPng(stored)).values())
          .containsExactly(
              new Metadata.Value(MetadataField.RIGHTS, "Ours"),
              new Metadata.Value(MetadataField.CREDIT, "An agency"));
    }
  }

  @Test
  void aPortraitsOriginalAndDepthStayBehind() {
    for (byte[] portrait :
        List.of(Portraits.lensBlur("RangeInverse", 0), Portraits.dynamicDepth(true, false, 0))) {
      assertThat(client.blur("embedded=depth&metadata=keep", portrait).ok())
          .isEqualTo(client.blur("embedded=depth", portrait).ok());
    }
  }

  @Test
  void damageCostsAWarningOnlyIfMetadataIsWanted() {
    byte[] whole = packet("p:Credit='An agency'", "<dc:rights>Ours</dc:rights>");
    byte[] cut = Portraits.withXmp(JPEG, Arrays.copyOf(whole, Coding.indexOf(whole, "Ours")));
    assertThat(kept(cut, "metadata-damaged").text(MetadataField.CREDIT)).hasValue("An agency");
    assertThat(client.blur("radius=2", cut).warningCodes()).isEmpty();
    for (String label :
        List.of(
            Exif.LABEL, Exif.LABEL + "II*\0", "Photoshop 3.0\0", "Photoshop 3.0\0" + "8BIM\4\4")) {
      byte[] segment =
          JpegMarkers.segment(
              label.startsWith("Exif") ? 0xe1 : 0xed, label, "not what it claims".getBytes(UTF_8));
      assertThat(kept(Coding.insert(JPEG, 2, segment), "metadata-damaged").values()).isEmpty();
    }
  }

  @Test
  void entitiesAreNeverExpanded() throws IOException {
    byte[] declaration = "<!DOCTYPE x [<!ENTITY e 'expanded'>]>".getBytes(UTF_8);
    String description =
        "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'><rdf:Description "
            + NAMESPACES
            + " p:Credit='&e;'/></rdf:RDF>";
    assertThat(
            kept(inPng(Coding.join(declaration, description.getBytes(UTF_8))), "metadata-damaged")
                .values())
        .isEmpty();
  }

  @Test
  void aCompressedFloodIsReadOnlyUpToTheLimit() throws IOException {
    byte[] flood = inPng(packet("p:Credit='An agency'", "<o:x>" + "é".repeat(20 << 20) + "</o:x>"));
    assertThat(kept(flood, "metadata-damaged").text(MetadataField.CREDIT)).hasValue("An agency");
  }

  @Test
  void whatIsOverTheLimitIsLeftOutWholeAndCopyrightComesFirst() throws IOException {
    String caption = "<dc:description>" + "&amp;".repeat(7000) + "</dc:description>";
    String keywords = list("dc:subject", IntStream.range(0, 9000).mapToObj(i -> "word" + i));
    String notice = "長".repeat(5000);
    Metadata metadata =
        kept(
            inPng(packet("", caption + keywords + "<dc:rights>" + notice + "</dc:rights>")),
            "metadata-shortened");
    assertThat(metadata.text(MetadataField.RIGHTS)).hasValue(notice);
    assertThat(metadata.of(MetadataField.DESCRIPTION)).isEmpty();
    assertThat(metadata.of(MetadataField.KEYWORDS)).hasSizeBetween(100, 300);
  }

  @Test
  void theLargestLimitStillFitsAJpegWithAGainMap() throws IOException {
    List<Metadata.Value> values = new ArrayList<>();
    for (MetadataField field : MetadataField.values()) {
      values.add(new Metadata.Value(field, "\"'<&".repeat(50)));
    }
    for (int i = 0; i < 2000; i++) {
      values.add(new Metadata.Value(MetadataField.ALT_TEXT, "x".repeat(30) + i, "t"));
    }
    var warnings = new Warnings();
    Metadata kept =
        new MetadataLimit(48 << 10)
            .select(
                new Metadata(values, List.of(), List.of()),
                MetadataChoice.KEEP,
                JpegCodec.OUTPUT,
                warnings);
    assertThat(warnings.all()).hasSize(1);
    assertThat(XmpWriter.packet(kept).orElseThrow().length).isBetween(40_000, 64_000);
    assertThatThrownBy(() -> new MetadataLimit((48 << 10) + 1)).hasMessageContaining("48KB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "png", "webp", "tiff"})
  void noChangedByteOfMetadataIsOurFault(String format) throws IOException {
    byte[] source =
        inPng(
            packet(
                "p:Credit='An agency' xmlns:e='http://ns.adobe.com/exif/1.0/' e:FNumber='28/10'"
                    + " e:DateTimeOriginal='2026-05-17T14:30:00Z'",
                list("dc:creator", Stream.of("A", "B"))));
    byte[] whole = client.blur("radius=9&metadata=keep&format=" + format, source).ok();
    assertThat(Coding.open(whole).metadata().values()).hasSize(5);
    var random = new SplittableRandom(1);
    int noticed = 0;
    for (int trial = 0; trial < 1500; trial++) {
      byte[] changed = whole.clone();
      changed[random.nextInt(changed.length)] = (byte) random.nextInt(256);
      ImageFile file;
      try {
        file = Coding.open(changed);
      } catch (ImageException pictureIsDamaged) {
        continue;
      }
      Metadata metadata = file.metadata();
      noticed += metadata.unreadable().size();
      ExifFields.block(metadata);
      XmpWriter.packet(metadata);
    }
    assertThat(noticed).isPositive();
  }
}
