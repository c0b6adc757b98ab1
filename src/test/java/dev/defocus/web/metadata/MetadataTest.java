package dev.defocus.web.metadata;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.defocus.codec.Coding;
import dev.defocus.image.Image;
import dev.defocus.testing.Answer;
import dev.defocus.testing.Client;
import dev.defocus.testing.ExifTool;
import dev.defocus.testing.Pictures;
import dev.defocus.testing.RunningService;
import dev.defocus.testing.Tool;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Carries fields between every kind of file, as ExifTool writes and reads them. */
@Tag("libraries")
@Tag("slow")
class MetadataTest {
  private static final String NOTICE = "© 2026 写真館 & <Söhne> \"مصور\" 📷 ]]>";
  private static final Image SCENE = Pictures.night(64, 48);
  private static final List<String> OUTPUTS =
      List.of("jpeg", "png", "webp", "tiff", "avif", "jpeg&hdr=true");
  private static final String SECRET = "Hidden Valley";

  private static final Map<String, String> COPYRIGHT =
      Map.ofEntries(
          Map.entry("Rights", NOTICE),
          Map.entry("Rights-de", "Alle Rechte"),
          Map.entry("Creator", "A studio"),
          Map.entry("Credit", "An agency"),
          Map.entry("UsageTerms", "Ask first"),
          Map.entry("WebStatement", "https://example.org/terms?a=1&b=2"),
          Map.entry("License", "https://example.org/by/4.0/"),
          Map.entry("LicensorURL", "https://example.org/buy"),
          Map.entry("AttributionName", "The studio"));

  private static final Map<String, String> DESCRIPTIVE =
      Map.of("Description", "Ночь", "Title", "Lamps", "Headline", "Lamps at night");

  private static final Map<String, String> CAMERA =
      Map.of(
          "Model", "Box",
          "LensModel", "50 mm",
          "FNumber", "2.8",
          "ExposureTime", "0.004",
          "ExposureCompensation", "-0.5",
          "ISO", "400",
          "DateTimeOriginal", "2026:05:17 14:30:00",
          "OffsetTimeOriginal", "+02:00");

  private final Client client = RunningService.sharedClient().lenient();
  @TempDir Path folder;
  private ExifTool exiftool;

  @BeforeEach
  void findTools() {
    Coding.needsLibheif();
    exiftool = ExifTool.in(folder);
  }

  private static Map<String, String> in(String kind, Map<String, String> tags) {
    return tags.entrySet().stream()
        .collect(Collectors.toMap(tag -> kind + ":" + tag.getKey(), Map.Entry::getValue));
  }

  private static List<String> assignments(String kind, Map<String, String> tags) {
    return in(kind, tags).entrySet().stream()
        .map(tag -> tag.getKey() + "=" + tag.getValue())
        .toList();
  }

  private byte[] plain(String extension) throws Exception {
    byte[] png = Pictures.file(SCENE, "png");
    return switch (extension) {
      case "webp" -> Tool.of("cwebp", folder).given("a.png", png).make("a.png -o a.webp");
      case "avif" -> Tool.of("avifenc", folder).given("a.png", png).make("-s 10 a.png a.avif");
      case "heic" -> Tool.of("heif-enc", folder).given("a.png", png).make("a.png -o a.heic");
      case "gif" -> Tool.of("magick", folder).given("a.png", png).make("a.png a.gif");
      default -> Pictures.file(SCENE, extension);
    };
  }

  /** A file with all of the fields above, and with those that must never be kept. */
  private byte[] tagged(String extension) throws Exception {
    if (extension.equals("jxl")) {
      // The encoder moves a JPEG's EXIF and XMP into boxes, which it compresses.
      return Tool.of("cjxl", folder).given("a.jpg", tagged("jpeg")).make("a.jpg a.jxl");
    }
    List<String> all = new ArrayList<>();
    all.addAll(assignments("XMP", COPYRIGHT));
    all.addAll(assignments("XMP", DESCRIPTIVE));
    all.addAll(assignments("EXIF", CAMERA));
    all.addAll(
        List.of(
            "XMP:Subject=night", "XMP:Subject=灯", "XMP:City=" + SECRET, "XMP:GPSLatitude=48.1"));
    all.addAll(
        List.of(
            "EXIF:GPSAreaInformation=" + SECRET,
            "EXIF:SerialNumber=" + SECRET,
            "EXIF:Orientation#=6"));
    return exiftool.write(plain(extension), extension, all);
  }

  private Map<String, String> result(String query, byte[] file) throws Exception {
    Answer answer = client.blur("radius=3&ignoreWarnings=no-hdr-content&" + query, file);
    assertThat(answer.warningCodes()).isEmpty();
    assertThat(Coding.decode(answer.ok()).layout().pixels()).isEqualTo(SCENE.layout().pixels());
    assertThat(new String(answer.ok(), ISO_8859_1)).doesNotContain(SECRET);
    Map<String, String> tags = exiftool.read(answer.ok());
    assertThat(tags.keySet()).noneMatch(name -> name.matches(".*(GPS|Orientation|Thumbnail).*"));
    assertThat(tags.getOrDefault("ExifTool:Warning", ""))
        .doesNotContainPattern("(?i)bad|invalid(?!.*Compression)|error|sequence|duplicate|XMP");
    return tags;
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "png", "webp", "tiff", "avif", "heic", "gif", "jxl"})
  void keepGoesFromEveryFormatIntoEveryFormat(String input) throws Exception {
    byte[] file = tagged(input);
    for (String output : OUTPUTS) {
      assertThat(result("metadata=keep&format=" + output, file))
          .as(output)
          .containsAllEntriesOf(in("XMP", COPYRIGHT))
          .containsAllEntriesOf(in("XMP", DESCRIPTIVE))
          .containsAllEntriesOf(in("EXIF", input.equals("gif") ? Map.of() : CAMERA))
          .containsEntry("XMP:Subject", "night,灯")
          .containsEntry("EXIF:Copyright", NOTICE);
    }
  }

  @Test
  void copyrightKeepsNoMoreAndTheDefaultKeepsNothing() throws Exception {
    byte[] file = tagged("jpeg");
    Map<String, String> expected = new HashMap<>(in("XMP", COPYRIGHT));
    expected.putAll(Map.of("EXIF:Copyright", NOTICE, "EXIF:Artist", "A studio"));
    for (String output : List.of("jpeg", "png", "webp", "avif")) {
      assertThat(described(result("metadata=copyright&format=" + output, file)))
          .isEqualTo(expected);
      assertThat(described(result("format=" + output, file))).isEmpty();
    }
  }

  private static Map<String, String> described(Map<String, String> tags) {
    Map<String, String> kept = new HashMap<>(tags);
    kept.keySet().removeIf(name -> !name.matches("(EXIF|XMP|IPTC):.*"));
    return kept;
  }

  @ParameterizedTest
  @CsvSource({"jpeg, UTF8", "jpeg, ''", "tiff, UTF8", "png, UTF8"})
  void iptcAloneIsRead(String input, String charset) throws Exception {
    Map<String, String> iptc =
        Map.of(
            "CodedCharacterSet", charset,
            "CopyrightNotice", "© Müller",
            "By-line", "A studio",
            "Credit", "An agency",
            "Keywords", "night",
            "DateCreated", "2026:05:17",
            "TimeCreated", "14:30:00+02:00",
            "City", SECRET);
    byte[] file = exiftool.write(plain(input), input, assignments("IPTC", iptc));
    assertThat(result("metadata=keep", file))
        .containsEntry("XMP:Rights", "© Müller")
        .containsEntry("EXIF:Artist", "A studio")
        .containsEntry("XMP:Credit", "An agency")
        .containsEntry("XMP:Subject", "night")
        .containsEntry("XMP:DateCreated", "2026:05:17 14:30:00+02:00");
  }

  @Test
  void aPngsOwnTextIsRead() throws Exception {
    byte[] file =
        exiftool.write(
            plain("png"), "png", List.of("PNG:Copyright=" + NOTICE, "PNG:Author=Müller", "z"));
    assertThat(result("metadata=copyright&format=webp", file))
        .containsEntry("XMP:Rights", NOTICE)
        .containsEntry("XMP:Creator", "Müller");
  }

  @Test
  void fieldsPassThroughAnExr() throws Exception {
    Coding.needsOpenExr();
    byte[] exr = client.blur("metadata=keep&format=exr", tagged("jpeg")).ok();
    assertThat(exiftool.read(exr)).containsEntry("OpenEXR:Owner", NOTICE);
    assertThat(result("metadata=keep&format=jpeg", exr))
        .containsEntry("XMP:Rights", NOTICE)
        .containsEntry("XMP:LicensorURL", COPYRIGHT.get("LicensorURL"))
        .containsAllEntriesOf(in("XMP", DESCRIPTIVE))
        .containsEntry("EXIF:ExposureTime", "0.004")
        .containsEntry("EXIF:FNumber", "2.8")
        .containsEntry("EXIF:DateTimeOriginal", "2026:05:17 14:30:00");
  }

  @Test
  void anExrKeepsItsHeaderButNoPlace() throws Exception {
    Coding.needsOpenExr();
    String longName = "studio/pipeline/render/velocity/scale";
    byte[] exr =
        Tool.of("oiiotool", folder)
            .make(
                "--create 16x16 3 --attrib shot sq010 --attrib Copyright Studio --attrib:type=int "
                    + longName
                    + " 7 --attrib:type=float latitude 48.1 --attrib GPS:AreaInformation Valley"
                    + " --compression piz -o a.exr");
    Tool iinfo = Tool.of("iinfo", folder);
    assertThat(iinfo.run("-v a.exr")).contains("latitude", "Valley");
    assertThat(iinfo.given("b.exr", client.blur("metadata=keep", exr).ok()).run("-v --stats b.exr"))
        .contains("shot: \"sq010\"", longName + ": 7", "Studio", "zip")
        .doesNotContain("latitude", "Valley");
    assertThat(iinfo.given("b.exr", client.blur("metadata=copyright", exr).ok()).run("-v b.exr"))
        .contains("Studio")
        .doesNotContain("sq010");
  }
}
