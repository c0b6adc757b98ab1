package dev.defocus.codec.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * The most metadata that a result keeps.
 *
 * @param bytes of text in UTF-8, counted with the markup that it needs in XMP
 */
public record MetadataLimit(long bytes) {
  public static final MetadataLimit DEFAULT = new MetadataLimit(32 << 10);

  /** With more, XMP would not fit into one segment of a JPEG. */
  public static final long MOST_BYTES = 48 << 10;

  /** The most bytes of markup round one item of a list. */
  private static final int BYTES_A_VALUE = 80;

  /** The bytes that XML needs for an ampersand or an angle bracket, beyond the one. */
  private static final int BYTES_AN_ESCAPE = 4;

  public MetadataLimit {
    if (bytes < 0 || bytes > MOST_BYTES) {
      throw new IllegalArgumentException("max-metadata-size must be from 0 to 48KB");
    }
  }

  /** What a result in this format keeps of a file's metadata. It warns of all that is lost. */
  public Metadata select(
      Metadata found, MetadataChoice choice, OutputFormat format, Warnings warnings) {
    if (!found.unreadable().isEmpty()) {
      warnings.add(
          WarningCode.METADATA_DAMAGED,
          "The file's %s is damaged or too large to read, so some metadata may be missing."
              .formatted(String.join(" and its ", found.unreadable())));
    }
    boolean all = choice == MetadataChoice.KEEP;
    List<Metadata.Value> wanted =
        found.values().stream()
            .filter(value -> all ? value.field().isKept() : value.field().isCopyright())
            .sorted(Comparator.comparing(Metadata.Value::field))
            .toList();
    List<Metadata.Attribute> header =
        all && format.holds(OutputFormat.Feature.EXR_HEADER) ? found.exrHeader() : List.of();
    List<Metadata.Value> values = fitting(wanted, MetadataLimit::size, bytes);
    long left = bytes - values.stream().mapToLong(MetadataLimit::size).sum();
    List<Metadata.Attribute> attributes = fitting(header, MetadataLimit::size, left);
    int lost = wanted.size() - values.size() + header.size() - attributes.size();
    if (lost > 0) {
      warnings.add(
          WarningCode.METADATA_SHORTENED,
          "The metadata is over the limit of %d bytes, so %d of its values %s left out."
              .formatted(bytes, lost, lost == 1 ? "was" : "were"));
    }
    return new Metadata(values, attributes, List.of());
  }

  /** Each item in turn is kept whole if there is still room for it, since a cut could mislead. */
  private static <T> List<T> fitting(List<T> items, ToLongFunction<T> size, long room) {
    List<T> kept = new ArrayList<>();
    long left = room;
    for (T item : items) {
      long needed = size.applyAsLong(item);
      if (needed <= left) {
        kept.add(item);
        left -= needed;
      }
    }
    return List.copyOf(kept);
  }

  private static long size(Metadata.Value value) {
    long escapes = value.text().chars().filter(letter -> "&<>".indexOf(letter) >= 0).count();
    return BYTES_A_VALUE + value.text().getBytes(UTF_8).length + BYTES_AN_ESCAPE * escapes;
  }

  private static long size(Metadata.Attribute attribute) {
    return (long) attribute.name().length() + attribute.type().length() + attribute.value().length;
  }
}
