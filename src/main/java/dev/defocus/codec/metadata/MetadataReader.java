package dev.defocus.codec.metadata;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.MetadataField;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Collects a file's allowed fields from its blocks. Each field comes from the first block that has
 * it. A block that is damaged is noted, and whatever was read of it is kept.
 */
public final class MetadataReader {
  /** The most bytes that are read of one block. */
  public static final int MAX_BLOCK_BYTES = 2 << 20;

  /** The heap for each byte of a block: a copy, its text, the parser's buffers and the values. */
  private static final int HEAP_A_BYTE = 10;

  /** The most heap that reading one file's metadata takes. */
  public static final Footprint MOST_MEMORY = memory(MAX_BLOCK_BYTES);

  /** The most values that are taken for one field. Fewer than that fit into any result. */
  private static final int MAX_VALUES = 1000;

  /** The bytes of heap for the objects round one value's text. */
  private static final int HEAP_A_VALUE = 150;

  /** The most blocks of one kind that are read. Editors add their own beside the camera's. */
  private static final int MAX_BLOCKS = 4;

  /** Finds the blocks of one kind. It may throw if the file is damaged there. */
  @FunctionalInterface
  public interface Finder {
    Stream<Bytes> find() throws IOException;
  }

  /** Reads one block, and hands over each of its allowed values. */
  @FunctionalInterface
  public interface Parser {
    void parse(Bytes block, Consumer<Metadata.Value> values) throws IOException;
  }

  private final Map<MetadataField, Set<Metadata.Value>> fields = new EnumMap<>(MetadataField.class);
  private final Set<String> unreadable = new LinkedHashSet<>();

  public static Footprint memory(long blockBytes) {
    return Footprint.heap(HEAP_A_BYTE * Math.min(blockBytes, MAX_BLOCK_BYTES));
  }

  public MetadataReader xmp(Finder packets) {
    return read("XMP", packets, XmpFields::read);
  }

  /** Each block is a run of IPTC datasets, or Photoshop's resources that hold one. */
  public MetadataReader iptc(Finder blocks) {
    return read("IPTC", blocks, IptcFields::read);
  }

  /** Each block is a TIFF structure, with or without JPEG's label before it. */
  public MetadataReader exif(Finder blocks) {
    return read("EXIF", blocks, ExifFields::read);
  }

  /** Reads blocks of any kind, which a warning will call by this name. */
  public MetadataReader read(String kind, Finder finder, Parser parser) {
    try {
      for (Bytes block : finder.find().limit(MAX_BLOCKS).toList()) {
        Checkpoint.pass();
        read(block, parser);
      }
    } catch (IOException | OutsideFileException | ImageException damaged) {
      unreadable.add(kind);
    }
    return this;
  }

  private void read(Bytes block, Parser parser) throws IOException {
    Set<MetadataField> settled = Set.copyOf(fields.keySet());
    parser.parse(
        block,
        value -> {
          if (!value.text().isEmpty() && !settled.contains(value.field())) {
            Set<Metadata.Value> values =
                fields.computeIfAbsent(value.field(), _ -> new LinkedHashSet<>());
            if (values.size() < MAX_VALUES && values.add(value)) {
              MemoryLedger.keep(HEAP_A_VALUE + 2L * value.text().length());
            }
          }
        });
  }

  public Metadata result() {
    return new Metadata(
        fields.values().stream().flatMap(Set::stream).toList(), List.of(), List.copyOf(unreadable));
  }

  /**
   * Text whose encoding nobody states reliably. It is UTF-8 if it can be, and otherwise the Western
   * code page of Windows, as the Metadata Working Group advises.
   */
  public static String text(Bytes bytes) {
    OutsideFileException.check(0, bytes.size(), MAX_BLOCK_BYTES);
    try (var _ = MemoryLedger.charge(memory(bytes.size()))) {
      var stored = ByteBuffer.wrap(bytes.toArray());
      try {
        return UTF_8.newDecoder().decode(stored.duplicate()).toString();
      } catch (CharacterCodingException notUtf8) {
        return Charset.forName("windows-1252").decode(stored).toString();
      }
    }
  }
}
