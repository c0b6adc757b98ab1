package dev.defocus.codec.heif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.work.Footprint;
import java.io.ByteArrayOutputStream;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file that holds one picture and no more, for libheif to decode. Its versions differ in
 * what they make of tone maps, sequences, alpha, rotation and colour codes, so they are shown none
 * of those.
 */
final class StillFile {
  private static final int MAX_HEADER_BYTES = 8 << 20;
  private static final int VERSION_1 = 1 << 24;
  private static final int VERSION_2 = 2 << 24;
  private static final int WIDE_NUMBERS = 1;

  private final Bytes source;
  private final @Nullable IsoBox colour;
  private final Table entries = new Table();
  private final Table references = new Table();
  private final Table associations = new Table();
  private final Map<IsoBox, Integer> properties = new LinkedHashMap<>();
  private final List<HeifItem> items = new ArrayList<>();
  private long headerBytes;

  /** With {@code colour}, that box replaces the picture's own. */
  StillFile(Bytes source, HeifItem picture, @Nullable IsoBox colour) {
    this.source = source;
    this.colour = colour;
    add(picture, null);
  }

  /** What writing one takes. */
  static Footprint memory(Bytes source) {
    return Footprint.offHeap(source.size());
  }

  private int add(HeifItem item, @Nullable HeifItem whole) {
    items.add(item);
    int id = items.size();
    entries.put(
        IsoBox.of(
            "infe",
            new Table().put(4, VERSION_2).put(2, id).put(2, 0).put(item.type() + "\0").bytes()));
    List<HeifItem.Property> kept = kept(item, whole);
    reserve(64L + 16L * item.extents().size() + 2L * kept.size());
    associations.put(2, id).put(1, kept.size());
    kept.forEach(
        property ->
            associations.put(2, numberOf(property.box()) | (property.essential() ? 0x8000 : 0)));
    List<Integer> parts = item.parts().stream().map(part -> addPart(part, item)).toList();
    if (!parts.isEmpty()) {
      refer("dimg", id, parts);
    }
    return id;
  }

  private int addPart(HeifItem part, HeifItem of) {
    int id = add(part, of);
    if (part.alpha() != null && of.type().equals(HeifItem.OVERLAY)) {
      refer("auxl", add(part.alpha(), of), List.of(id));
    }
    return id;
  }

  private List<HeifItem.Property> kept(HeifItem item, @Nullable HeifItem whole) {
    return Stream.concat(
            Stream.ofNullable(colour).map(box -> new HeifItem.Property(box, false)),
            item.properties().stream().filter(property -> isKept(property.box(), whole)))
        .toList();
  }

  private boolean isKept(IsoBox property, @Nullable HeifItem whole) {
    return switch (property.type()) {
      case "colr" -> colour == null && property.contents().has(0, "nclx");
      // libavif repeats a grid's on its tiles, where they mean nothing.
      case "clap", "irot", "imir" ->
          whole != null
              && !(whole.type().equals("grid")
                  && whole.boxes(property.type()).anyMatch(property::equals));
      case "auxC" -> whole != null && whole.type().equals(HeifItem.OVERLAY);
      default -> true;
    };
  }

  private int numberOf(IsoBox property) {
    if (!properties.containsKey(property)) {
      reserve(property.whole().size());
      properties.put(property, properties.size() + 1);
    }
    return properties.get(property);
  }

  private void reserve(long bytes) {
    headerBytes += bytes;
    if (headerBytes > MAX_HEADER_BYTES) {
      throw ImageException.unsupported(
          "This file's header is larger than is read. Export it as JPEG or PNG.");
    }
  }

  private void refer(String type, int from, List<Integer> to) {
    Table fields = new Table().put(2, from).put(2, to.size());
    to.forEach(id -> fields.put(2, id));
    references.put(IsoBox.of(type, fields.bytes()));
  }

  /** The source follows the header whole, so that nothing in it need be found twice. */
  MemorySegment write(Arena arena) {
    byte[] header = header(header(0).length);
    MemorySegment file = arena.allocate(header.length + source.size());
    file.copyFrom(MemorySegment.ofArray(header));
    file.asSlice(header.length).copyFrom(source.segment());
    return file;
  }

  private byte[] header(int sourceStart) {
    Table shared = new Table();
    properties.keySet().forEach(shared::put);
    Table meta =
        new Table()
            .put(4, 0)
            .put(IsoBox.of("hdlr", new Table().put(8, 0).put("pict" + "\0".repeat(13)).bytes()))
            .put(IsoBox.of("pitm", new Table().put(4, 0).put(2, 1).bytes()))
            .put(locations(sourceStart))
            .put(
                IsoBox.of(
                    "iinf", new Table().put(4, 0).put(2, items.size()).bytes(), entries.bytes()))
            .put(
                IsoBox.of(
                    "iprp",
                    new Table()
                        .put(IsoBox.of("ipco", shared.bytes()))
                        .put(
                            IsoBox.of(
                                "ipma",
                                new Table().put(4, WIDE_NUMBERS).put(4, items.size()).bytes(),
                                associations.bytes()))
                        .bytes()));
    if (items.size() > 1) {
      meta.put(IsoBox.of("iref", new byte[4], references.bytes()));
    }
    return new Table()
        .put(IsoBox.of("ftyp", new Table().put("mif1\0\0\0\0mif1heicavif").bytes()))
        .put(IsoBox.of("meta", meta.bytes()))
        .put(4, 8 + source.size())
        .put("mdat")
        .bytes();
  }

  private IsoBox locations(int sourceStart) {
    // Offsets and lengths take 4 bytes each.
    Table fields = new Table().put(4, VERSION_1).put(2, 0x4400).put(2, items.size());
    for (int i = 0; i < items.size(); i++) {
      List<Bytes> extents = items.get(i).extents();
      fields.put(2, i + 1).put(4, 0).put(2, extents.size());
      extents.forEach(
          extent -> fields.put(4, sourceStart + source.offsetOf(extent)).put(4, extent.size()));
    }
    return IsoBox.of("iloc", fields.bytes());
  }

  /** Fields one after another. */
  private static final class Table {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    Table put(int bytes, long number) {
      for (int i = bytes - 1; i >= 0; i--) {
        out.write((int) (number >> (8 * i)));
      }
      return this;
    }

    Table put(String text) {
      out.writeBytes(text.getBytes(ISO_8859_1));
      return this;
    }

    Table put(IsoBox box) {
      out.writeBytes(box.whole().toArray());
      return this;
    }

    byte[] bytes() {
      return out.toByteArray();
    }
  }
}
