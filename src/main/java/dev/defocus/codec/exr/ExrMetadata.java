package dev.defocus.codec.exr;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.MetadataField;
import dev.defocus.codec.format.MetadataLimit;
import dev.defocus.codec.metadata.Dates;
import dev.defocus.codec.metadata.MetadataReader;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.work.MemoryLedger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads and writes the attributes of an OpenEXR header that describe its picture. */
final class ExrMetadata {
  /**
   * The names of each text field. The first is written, and is the standard's or else
   * OpenImageIO's.
   */
  private static final Map<MetadataField, List<String>> TEXTS =
      new EnumMap<>(
          Map.ofEntries(
              names(MetadataField.RIGHTS, "owner", "Copyright"),
              names(MetadataField.CREATOR, "Artist"),
              names(MetadataField.CREDIT, "Credit", "IPTC:Provider"),
              names(MetadataField.USAGE_TERMS, "UsageTerms", "IPTC:RightsUsageTerms"),
              names(MetadataField.WEB_STATEMENT, "WebStatement"),
              names(MetadataField.LICENCE, "License"),
              names(MetadataField.LICENSOR_URL, "LicensorURL"),
              names(MetadataField.ATTRIBUTION_NAME, "AttributionName"),
              names(MetadataField.ATTRIBUTION_URL, "AttributionURL"),
              names(MetadataField.RIGHTS_OWNER, "RightsOwner"),
              names(MetadataField.RIGHTS_MARKED, "Marked"),
              names(MetadataField.DATA_MINING, "DataMining"),
              names(MetadataField.SOURCE, "Source", "IPTC:Source"),
              names(MetadataField.CREATOR_TITLE, "AuthorsPosition", "IPTC:AuthorsPosition"),
              names(MetadataField.DATE_CREATED, "DateCreated"),
              names(MetadataField.CAMERA_MAKE, "cameraMake", "Make"),
              names(MetadataField.CAMERA_MODEL, "cameraModel", "Model"),
              names(MetadataField.LENS_MAKE, "lensMake", "Exif:LensMake"),
              names(MetadataField.LENS_MODEL, "lensModel", "Exif:LensModel"),
              names(MetadataField.DIGITAL_SOURCE_TYPE, "DigitalSourceType"),
              names(MetadataField.TITLE, "Title", "DocumentName"),
              names(MetadataField.HEADLINE, "Headline", "IPTC:Headline"),
              names(MetadataField.DESCRIPTION, "comments", "ImageDescription"),
              names(MetadataField.ALT_TEXT, "AltTextAccessibility"),
              names(MetadataField.KEYWORDS, "Keywords")));

  private static final Map<MetadataField, String> NUMBERS =
      new EnumMap<>(
          Map.of(
              MetadataField.EXPOSURE_TIME, "expTime",
              MetadataField.F_NUMBER, "aperture",
              MetadataField.FOCAL_LENGTH, "nominalFocalLength",
              MetadataField.ISO_SPEED, "isoSpeed"));

  private static final String DATE = "capDate";

  /** The types that hold a few numbers, with their sizes in bytes. */
  private static final Map<String, Integer> NUMBER_TYPES =
      Map.ofEntries(
          Map.entry("int", 4),
          Map.entry("float", 4),
          Map.entry("double", 8),
          Map.entry("rational", 8),
          Map.entry("timecode", 8),
          Map.entry("keycode", 28),
          Map.entry("v2i", 8),
          Map.entry("v2f", 8),
          Map.entry("v2d", 16),
          Map.entry("v3i", 12),
          Map.entry("v3f", 12),
          Map.entry("v3d", 24),
          Map.entry("box2i", 16),
          Map.entry("box2f", 16),
          Map.entry("m33f", 36),
          Map.entry("m33d", 72),
          Map.entry("m44f", 64),
          Map.entry("m44d", 128));

  /**
   * The attributes that say how the input was written or what its colours are, and not the result.
   */
  private static final Pattern OF_STORAGE =
      Pattern.compile(
          "channels|compression|lineOrder|tiles|dataWindow|displayWindow|pixelAspectRatio"
              + "|BlenderMultiChannel|xDensity|[XY]Resolution|ResolutionUnit|name|type|version|chunkCount"
              + "|maxSamplesPerPixel|view|multiView|dwaCompressionLevel|preview|envmap|wrapmodes"
              + "|chromaticities|colorInteropID|acesImageContainerFlag|adoptedNeutral"
              + "|whiteLuminance|deepImageState|idManifest|Software|oiio:.*|cryptomatte/.*");

  /** The names under which programs put a place, an orientation or other formats' blocks. */
  private static final Pattern NEVER_KEPT =
      Pattern.compile(
          "(?i)gps|latitude|longitude|altitude|location|\\bcity|country|orientation|makernote"
              + "|thumbnail|serial|xmp|icc.?profile|^(exif|iptc|canon)(:|$)");

  private ExrMetadata() {}

  private static Map.Entry<MetadataField, List<String>> names(
      MetadataField field, String... names) {
    return Map.entry(field, List.of(names));
  }

  static Metadata read(ExrPart part) {
    var reader = new MetadataReader();
    TEXTS.forEach(
        (field, names) ->
            names.forEach(name -> read(reader, part, name, "string", field, MetadataReader::text)));
    NUMBERS.forEach(
        (field, name) -> read(reader, part, name, "float", field, bytes -> number(field, bytes)));
    read(
        reader,
        part,
        DATE,
        "string",
        MetadataField.DATE_TAKEN,
        bytes -> Dates.fromExif(new Dates.Stated(MetadataReader.text(bytes), "")).orElse(""));
    Metadata fields = reader.result();
    return new Metadata(fields.values(), header(part), fields.unreadable());
  }

  private static void read(
      MetadataReader reader,
      ExrPart part,
      String name,
      String type,
      MetadataField field,
      Function<Bytes, String> text) {
    reader.read(
        "header",
        () ->
            Optional.ofNullable(part.attributes().get(name))
                .filter(_ -> type.equals(part.types().get(name)))
                .stream(),
        (bytes, values) -> values.accept(new Metadata.Value(field, text.apply(bytes))));
  }

  /** A float as the fraction or the whole number that its field holds, or empty if it is absurd. */
  private static String number(MetadataField field, Bytes stored) {
    double value = Float.intBitsToFloat(stored.s32(0));
    if (!(value >= 1e-6 && value <= 1e6)) {
      return "";
    }
    if (field == MetadataField.ISO_SPEED) {
      return String.valueOf(Math.round(value));
    }
    return value < 0.25 ? "1/" + Math.round(1 / value) : Math.round(value * 100) + "/100";
  }

  /**
   * The attributes of plain types and harmless names. A preview or any opaque data is of neither.
   */
  private static List<Metadata.Attribute> header(ExrPart part) {
    List<Metadata.Attribute> header = new ArrayList<>();
    new TreeMap<>(part.attributes())
        .forEach(
            (name, value) -> {
              String type = part.types().getOrDefault(name, "");
              if (isPlain(type, value)
                  && !OF_STORAGE.matcher(name).matches()
                  && !NEVER_KEPT.matcher(name).find()) {
                // A value beyond every limit is left out later, so its end need not be copied.
                Bytes start = value.slice(0, Math.min(value.size(), MetadataLimit.MOST_BYTES + 1));
                MemoryLedger.keep(start.size());
                header.add(new Metadata.Attribute(name, type, start.toArray()));
              }
            });
    return header;
  }

  private static boolean isPlain(String type, Bytes value) {
    if (!type.equals("stringvector")) {
      return type.equals("string") || NUMBER_TYPES.getOrDefault(type, -1) == value.size();
    }
    // Each text follows its length, and a reader would refuse the file if they did not add up.
    long at = 0;
    while (at + 4 <= Math.min(value.size(), MetadataReader.MAX_BLOCK_BYTES)) {
      at += 4 + value.u32(at);
    }
    return at == value.size();
  }

  /** The attributes for the metadata and the screen window, in the order of their names. */
  static Collection<Metadata.Attribute> attributes(Metadata metadata) {
    Map<String, Metadata.Attribute> all = new TreeMap<>();
    Consumer<Metadata.Attribute> put = attribute -> all.put(attribute.name(), attribute);
    TEXTS.forEach(
        (field, names) ->
            metadata.text(field).map(text -> string(names.getFirst(), text)).ifPresent(put));
    NUMBERS.forEach(
        (field, name) -> metadata.text(field).flatMap(text -> number(name, text)).ifPresent(put));
    metadata
        .text(MetadataField.DATE_TAKEN)
        .flatMap(Dates::toExif)
        .map(date -> string(DATE, date.local()))
        .ifPresent(put);
    metadata.exrHeader().forEach(put);
    // Every file must have these two, with these types.
    Stream.of(
            new Metadata.Attribute("screenWindowCenter", "v2f", ExrEncoder.floats(0, 0)),
            new Metadata.Attribute("screenWindowWidth", "float", ExrEncoder.floats(1)))
        .forEach(
            usual ->
                all.merge(
                    usual.name(),
                    usual,
                    (kept, _) -> kept.type().equals(usual.type()) ? kept : usual));
    return all.values();
  }

  private static Metadata.Attribute string(String name, String text) {
    return new Metadata.Attribute(name, "string", text.getBytes(UTF_8));
  }

  private static Optional<Metadata.Attribute> number(String name, String fraction) {
    if (!fraction.matches("\\d{1,10}(/[1-9]\\d{0,9})?")) {
      return Optional.empty();
    }
    String[] parts = (fraction + "/1").split("/", -1);
    double value = Double.parseDouble(parts[0]) / Double.parseDouble(parts[1]);
    return Optional.of(new Metadata.Attribute(name, "float", ExrEncoder.floats(value)));
  }
}
