package dev.defocus.codec.png;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.MetadataField;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.metadata.ExifFields;
import dev.defocus.codec.metadata.MetadataReader;
import dev.defocus.codec.metadata.XmpWriter;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.InflaterInputStream;

/** Reads and writes the chunks that hold a PNG's metadata. */
final class PngText {
  private static final String XMP = "XML:com.adobe.xmp";

  /** ImageMagick and ExifTool keep the blocks of other formats in hex, under such keywords. */
  private static final String RAW = "Raw profile type ";

  private static final Set<String> TEXT_CHUNKS = Set.of("tEXt", "zTXt", "iTXt");
  private static final int MAX_KEYWORD = 79;

  /** The most by which Deflate shrinks anything. */
  private static final int MOST_COMPRESSION = 1032;

  private static final Map<String, MetadataField> KEYWORDS =
      Map.of(
          "Author", MetadataField.CREATOR,
          "Artist", MetadataField.CREATOR,
          "Copyright", MetadataField.RIGHTS,
          "Title", MetadataField.TITLE,
          "Description", MetadataField.DESCRIPTION);

  private static final Set<String> BLOCKS =
      Set.of(XMP, RAW + "xmp", RAW + "iptc", RAW + "8bim", RAW + "exif", RAW + "APP1");

  /** The first chunk for each keyword that we read, in lower case. */
  private final Map<String, PngChunks.Chunk> chunks = new HashMap<>();

  private PngText(PngChunks file) {
    Set<String> wanted =
        Stream.concat(KEYWORDS.keySet().stream(), BLOCKS.stream())
            .map(PngText::lowerCase)
            .collect(Collectors.toSet());
    file.all()
        .filter(chunk -> TEXT_CHUNKS.contains(chunk.name()))
        .filter(chunk -> wanted.contains(keyword(chunk)))
        .forEach(chunk -> chunks.putIfAbsent(keyword(chunk), chunk));
  }

  static Metadata read(PngChunks file) {
    var text = new PngText(file);
    var reader =
        new MetadataReader()
            .xmp(() -> text.find(XMP))
            .xmp(() -> text.raw("xmp"))
            .iptc(() -> text.raw("iptc"))
            .iptc(() -> text.raw("8bim"))
            .exif(() -> file.find("eXIf").stream())
            .exif(() -> text.raw("exif"))
            .exif(() -> text.raw("APP1").filter(block -> block.has(0, Exif.LABEL)));
    new TreeMap<>(KEYWORDS)
        .forEach(
            (keyword, field) ->
                reader.read(
                    "text",
                    () -> text.find(keyword),
                    (block, values) ->
                        values.accept(new Metadata.Value(field, MetadataReader.text(block)))));
    return reader.result();
  }

  private static String lowerCase(String keyword) {
    return keyword.toLowerCase(Locale.ROOT);
  }

  private static String keyword(PngChunks.Chunk chunk) {
    Bytes contents = chunk.contents();
    return lowerCase(
        contents.text(0, (int) Math.min(MAX_KEYWORD, contents.size())).split("\0", 2)[0]);
  }

  /** The text under a keyword, decompressed up to the limit of a block. */
  private Stream<Bytes> find(String keyword) throws IOException {
    PngChunks.Chunk chunk = chunks.get(lowerCase(keyword));
    if (chunk == null) {
      return Stream.empty();
    }
    if (!chunk.isSound()) {
      throw new IOException("A text chunk's checksum is wrong");
    }
    Bytes rest = chunk.contents().from(keyword.length() + 1L);
    if (chunk.name().equals("iTXt")) {
      // A flag and a method of compression are followed by a language and a translated keyword.
      Bytes text = afterZero(afterZero(rest.from(2)));
      return Stream.of(rest.u8(0) == 0 ? text : inflate(text));
    }
    return Stream.of(chunk.name().equals("zTXt") ? inflate(rest.from(1)) : rest);
  }

  private static Bytes afterZero(Bytes bytes) {
    long at = 0;
    while (bytes.u8(at) != 0) {
      at++;
    }
    return bytes.from(at + 1);
  }

  /** It gives one byte more than the limit, so that a reader can tell that the text was cut. */
  private static Bytes inflate(Bytes compressed) throws IOException {
    int most =
        (int) Math.min(MetadataReader.MAX_BLOCK_BYTES + 1, MOST_COMPRESSION * compressed.size());
    byte[] text;
    try (var _ = MemoryLedger.charge(Footprint.heap(2L * most));
        var in = new InflaterInputStream(compressed.stream())) {
      text = in.readNBytes(most);
    }
    MemoryLedger.keep(text.length);
    return new Bytes(text);
  }

  /** Such a text has a line each for its kind and its length, and then lines of hex digits. */
  private Stream<Bytes> raw(String kind) throws IOException {
    Optional<Bytes> found = find(RAW + kind).findFirst();
    if (found.isEmpty()) {
      return Stream.empty();
    }
    try (var _ = MemoryLedger.charge(MetadataReader.memory(found.get().size()))) {
      String[] parts = MetadataReader.text(found.get()).strip().split("\n", 3);
      MemoryLedger.keep(found.get().size() / 2);
      String digits = parts[parts.length - 1].replaceAll("\\s", "");
      return Stream.of(new Bytes(HexFormat.of().parseHex(digits)));
    } catch (IllegalArgumentException notHex) {
      throw new IOException(notHex);
    }
  }

  /** The whole chunks for the metadata. */
  static List<byte[]> chunksFor(Metadata metadata) {
    return Stream.concat(
            ExifFields.block(metadata).map(block -> PngChunks.frame("eXIf", block)).stream(),
            XmpWriter.packet(metadata).map(PngText::xmpChunk).stream())
        .toList();
  }

  /** The five zeros end the keyword, and say that the text is not compressed or translated. */
  private static byte[] xmpChunk(byte[] packet) {
    var contents = new ByteArrayOutputStream();
    contents.writeBytes((XMP + "\0".repeat(5)).getBytes(US_ASCII));
    contents.writeBytes(packet);
    return PngChunks.frame("iTXt", contents.toByteArray());
  }
}
