package dev.defocus.codec.heif;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.AuxiliaryImage;
import dev.defocus.codec.metadata.Exif;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The items of a HEIF file and how they refer to one another. */
final class HeifItems {
  /** The most references or properties that are read, from all items together. */
  private static final int MAX_ENTRIES = 100_000;

  /** In entries. It keeps the number of parts within 16 bits. */
  private static final int PART_COST = 2;

  private static final int MAX_PROPERTIES = 64;
  private static final int MAX_DEPTH = 4;
  private static final int MAX_METADATA_BYTES = 1 << 20;

  /** The auxiliary types that mean alpha. */
  static final Set<String> ALPHA =
      Set.of(
          "urn:mpeg:avc:2015:auxid:1",
          "urn:mpeg:hevc:2015:auxid:1",
          "urn:mpeg:mpegB:cicp:systems:auxiliary:alpha");

  /** The item that combines a picture with its gain map, and that map. */
  record ToneMap(int item, int gainMap) {}

  private record Entry(String type, boolean hidden) {}

  private record Link(String type, int item) {}

  private final Format format;
  private final int primary;
  private final Map<Integer, Entry> entries = new HashMap<>();
  private final Map<Link, List<Integer>> targets = new HashMap<>();
  private final Map<Link, List<Integer>> sources = new HashMap<>();
  private final Map<Integer, List<HeifItem.Property>> properties = new HashMap<>();
  private final ItemLocations locations;

  HeifItems(Format format, Bytes file) {
    this.format = format;
    List<IsoBox> meta =
        IsoBox.first(IsoBox.in(file), "meta").map(box -> IsoBox.in(box.fields())).orElse(List.of());
    primary =
        IsoBox.first(meta, "pitm").map(box -> IsoBox.id(box.fields(), 0, box.idBytes())).orElse(0);
    IsoBox.first(meta, "iinf").ifPresent(this::readEntries);
    IsoBox.first(meta, "iref").ifPresent(this::readReferences);
    IsoBox.first(meta, "iprp").ifPresent(this::readProperties);
    locations = new ItemLocations(file, meta);
  }

  private void readEntries(IsoBox list) {
    for (IsoBox entry : IsoBox.in(list.fields().from(list.idBytes()))) {
      int size = entry.version() == 2 ? 2 : 4;
      if (entry.version() >= 2) {
        entries.put(
            IsoBox.id(entry.fields(), 0, size),
            new Entry(entry.fields().text(size + 2L, 4), (entry.contents().u8(3) & 1) != 0));
      }
    }
  }

  private void readReferences(IsoBox list) {
    checkCount(list.whole().size() / 4);
    int size = list.idBytes();
    for (IsoBox entry : IsoBox.in(list.fields())) {
      int from = IsoBox.id(entry.contents(), 0, size);
      for (long i = 0; i < entry.contents().u16(size); i++) {
        int to = IsoBox.id(entry.contents(), size + 2 + i * size, size);
        targets.computeIfAbsent(new Link(entry.type(), from), _ -> new ArrayList<>()).add(to);
        sources.computeIfAbsent(new Link(entry.type(), to), _ -> new ArrayList<>()).add(from);
      }
    }
  }

  private void readProperties(IsoBox container) {
    List<IsoBox> boxes = IsoBox.in(container.contents());
    List<IsoBox> all =
        IsoBox.first(boxes, "ipco").map(box -> IsoBox.in(box.contents())).orElse(List.of());
    List<IsoBox> tables = boxes.stream().filter(box -> box.type().equals("ipma")).toList();
    checkCount(tables.stream().mapToLong(table -> table.whole().size()).sum() / 2);
    tables.forEach(table -> associate(table, all));
  }

  private void associate(IsoBox table, List<IsoBox> all) {
    Bytes fields = table.fields();
    int size = (table.contents().u8(3) & 1) + 1;
    int essential = 1 << (8 * size - 1);
    long at = 4;
    for (long entry = 0; entry < fields.u32(0); entry++) {
      List<HeifItem.Property> own =
          properties.computeIfAbsent(
              IsoBox.id(fields, at, table.idBytes()), _ -> new ArrayList<>());
      int count = fields.u8(at + table.idBytes());
      at += table.idBytes() + 1;
      for (int i = 0; i < count; i++, at += size) {
        int number = (int) fields.unsigned(at, size);
        if (number % essential >= 1
            && number % essential <= all.size()
            && own.size() < MAX_PROPERTIES) {
          own.add(new HeifItem.Property(all.get(number % essential - 1), number >= essential));
        }
      }
    }
  }

  private void checkCount(long count) {
    if (count > MAX_ENTRIES) {
      throw tooIntricate();
    }
  }

  private ImageException tooIntricate() {
    return ImageException.unsupported(
        "This "
            + format
            + " file has more parts, or parts of parts, than are read. Export it as JPEG or PNG.");
  }

  /** 0 if there is none. */
  int primary() {
    return entries.containsKey(primary) ? primary : 0;
  }

  /** Throws if some of it lies beyond the end of the file. */
  HeifItem picture(int id) {
    return picture(id, 0, new AtomicInteger());
  }

  private HeifItem picture(int id, int depth, AtomicInteger cost) {
    // A part may be used many times over, so what each use costs is counted.
    List<Bytes> extents = extents(id);
    List<HeifItem.Property> own = properties.getOrDefault(id, List.of());
    checkCount(
        cost.addAndGet(PART_COST + extents.size() + own.size() + sources("auxl", id).size()));
    if (depth > MAX_DEPTH) {
      throw tooIntricate();
    }
    if (!entries.containsKey(id)) {
      throw ImageException.damaged(format, "a picture that it lists is not there");
    }
    Optional<Integer> alpha =
        auxiliaries(id).filter(other -> ALPHA.contains(auxiliaryType(other))).findFirst();
    return new HeifItem(
        typeOf(id),
        own,
        extents,
        targets("dimg", id).stream().map(part -> picture(part, depth + 1, cost)).toList(),
        alpha.map(other -> picture(other, depth + 1, cost)).orElse(null),
        !targets("prem", id).isEmpty());
  }

  private List<Bytes> extents(int id) {
    try {
      return locations.of(id);
    } catch (OutsideFileException e) {
      throw ImageException.damaged(format, "it ends before its image data does", e);
    }
  }

  private String typeOf(int id) {
    return entries.getOrDefault(id, new Entry("", false)).type;
  }

  private List<Integer> targets(String type, int from) {
    return targets.getOrDefault(new Link(type, from), List.of());
  }

  private List<Integer> sources(String type, int to) {
    return sources.getOrDefault(new Link(type, to), List.of());
  }

  /** The number of other pictures that stand by themselves. */
  int siblings() {
    return (int)
        entries.entrySet().stream()
            .filter(entry -> !entry.getValue().hidden && !entry.getValue().type.equals("tmap"))
            .map(Map.Entry::getKey)
            .filter(id -> id != primary && boxes(id, "ispe").findAny().isPresent())
            .filter(
                id ->
                    sources("dimg", id).isEmpty()
                        && targets("auxl", id).isEmpty()
                        && targets("thmb", id).isEmpty())
            .count();
  }

  /** Whether an item combines a picture with a gain map. */
  boolean hasToneMap() {
    return entries.values().stream().anyMatch(entry -> entry.type.equals("tmap"));
  }

  Optional<ToneMap> toneMapOfPrimary() {
    return sources("dimg", primary).stream()
        .filter(id -> typeOf(id).equals("tmap"))
        .filter(id -> targets("dimg", id).size() == 2 && targets("dimg", id).getFirst() == primary)
        .map(id -> new ToneMap(id, targets("dimg", id).getLast()))
        .findFirst();
  }

  /** The primary picture's auxiliary picture of a kind. */
  Optional<Integer> auxiliary(Embedded kind) {
    return auxiliaries(primary)
        .filter(id -> AuxiliaryImage.kindOf(auxiliaryType(id)).equals(Optional.of(kind)))
        .findFirst();
  }

  private Stream<Integer> auxiliaries(int of) {
    return sources("auxl", of).stream().limit(64);
  }

  private String auxiliaryType(int id) {
    return boxes(id, "auxC")
        .map(
            box -> box.fields().text(0, (int) Math.min(200, box.fields().size())).split("\0", 2)[0])
        .findFirst()
        .orElse("");
  }

  Stream<IsoBox> boxes(int id, String name) {
    return HeifItem.boxes(properties.getOrDefault(id, List.of()), name);
  }

  Optional<Bytes> xmp(int of) {
    return metadata(of, "mime");
  }

  Optional<Bytes> exif(int of) {
    return metadata(of, "Exif").map(Exif::inBox);
  }

  private Optional<Bytes> metadata(int of, String type) {
    return sources("cdsc", of).stream()
        .filter(id -> typeOf(id).equals(type))
        .findFirst()
        .flatMap(this::data);
  }

  /** The bytes of an item that is no picture. If they are far too many, it reads as cut off. */
  Optional<Bytes> data(int id) {
    var start = new ByteArrayOutputStream();
    for (Bytes extent : extents(id)) {
      start.writeBytes(
          extent.slice(0, Math.min(extent.size(), MAX_METADATA_BYTES - start.size())).toArray());
    }
    return start.size() == 0 ? Optional.empty() : Optional.of(new Bytes(start.toByteArray()));
  }
}
