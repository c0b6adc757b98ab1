package dev.defocus.codec.heif;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.metadata.AuxiliaryImage;
import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Orientation;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The items of a HEIF file and how they refer to one another. libheif tells neither how an item is
 * turned nor anything of tone maps, and an old one must not be shown them.
 */
record HeifItems(List<IsoBox> meta) {
  /** The most references that are read, from all items together. */
  private static final int MAX_REFERENCES = 100_000;

  /** From one item to others. */
  record Reference(String type, int from, List<Integer> to) {}

  static HeifItems of(Bytes file) {
    return new HeifItems(
        IsoBox.first(IsoBox.in(file), "meta")
            .map(box -> IsoBox.in(box.fields()))
            .orElse(List.of()));
  }

  int primary() {
    return IsoBox.first(meta, "pitm")
        .map(box -> IsoBox.id(box.fields(), 0, box.version() == 0 ? 2 : 4))
        .orElse(0);
  }

  /** The items that combine a picture with a gain map. */
  Set<Integer> toneMaps() {
    return entries().stream()
        .filter(entry -> entry.fields().has(entryIdBytes(entry) + 2, "tmap"))
        .map(HeifItems::idOf)
        .collect(Collectors.toSet());
  }

  /** From a tone map to the primary picture and its gain map. */
  Optional<Reference> toneMapOfPrimary() {
    Set<Integer> toneMaps = toneMaps();
    return references().stream()
        .filter(reference -> reference.type.equals("dimg") && toneMaps.contains(reference.from))
        .filter(
            reference ->
                reference.to.size() == 2 && primary() != 0 && reference.to.getFirst() == primary())
        .findFirst();
  }

  /** A copy of the file in which another item is the primary one, and not hidden. */
  Bytes withPrimary(int item, Bytes file, Arena arena) {
    MemorySegment copy = arena.allocate(file.size()).copyFrom(file.segment());
    IsoBox box = IsoBox.first(meta, "pitm").orElseThrow();
    int size = box.version() == 0 ? 2 : 4;
    for (int i = 0; i < size; i++) {
      copy.set(JAVA_BYTE, file.offsetOf(box.fields()) + i, (byte) (item >> (8 * (size - 1 - i))));
    }
    entries().stream()
        .filter(entry -> idOf(entry) == item)
        .forEach(entry -> copy.set(JAVA_BYTE, file.offsetOf(entry.fields()) - 1, (byte) 0));
    return new Bytes(copy);
  }

  private List<IsoBox> entries() {
    return IsoBox.first(meta, "iinf").stream()
        .flatMap(box -> IsoBox.in(box.fields().from(box.version() == 0 ? 2 : 4)).stream())
        .filter(entry -> entry.version() >= 2)
        .toList();
  }

  private static int idOf(IsoBox entry) {
    return IsoBox.id(entry.fields(), 0, entryIdBytes(entry));
  }

  private static int entryIdBytes(IsoBox entry) {
    return entry.version() == 2 ? 2 : 4;
  }

  List<Reference> references() {
    Optional<IsoBox> box = IsoBox.first(meta, "iref");
    if (box.isEmpty() || box.get().whole().size() > 4L * MAX_REFERENCES) {
      return List.of();
    }
    int size = idBytes(box.get());
    return IsoBox.in(box.get().fields()).stream()
        .map(
            entry ->
                new Reference(
                    entry.type(),
                    IsoBox.id(entry.contents(), 0, size),
                    IntStream.range(0, entry.contents().u16(size))
                        .mapToObj(
                            i -> IsoBox.id(entry.contents(), size + 2 + (long) i * size, size))
                        .toList()))
        .toList();
  }

  static int idBytes(IsoBox references) {
    return references.version() == 0 ? 2 : 4;
  }

  /** The primary picture's auxiliary picture of a kind. */
  Optional<Integer> auxiliary(Embedded kind) {
    return auxiliaries().filter(item -> kindOf(item).equals(Optional.of(kind))).findFirst();
  }

  Stream<Integer> auxiliaries() {
    int primary = primary();
    return references().stream()
        .filter(reference -> reference.type.equals("auxl") && reference.to.contains(primary))
        .map(Reference::from)
        .limit(64);
  }

  /** Whether an item says that it has one channel, and not that its range is limited. */
  boolean isPlainGrey(int item) {
    List<IsoBox> own = properties(item);
    return IsoBox.first(own, "pixi").filter(box -> box.fields().u8(0) == 1).isPresent()
        && own.stream()
            .noneMatch(box -> box.contents().has(0, "nclx") && box.contents().u8(10) < 0x80);
  }

  /** An item's colour, by its codes where they name primaries, or else by its profile. */
  Optional<ColourEncoding> colour(int item) {
    List<Bytes> boxes =
        properties(item).stream()
            .filter(box -> box.type().equals("colr"))
            .map(IsoBox::contents)
            .toList();
    return Stream.concat(
            boxes.stream()
                .filter(box -> box.has(0, "nclx") && box.u16(4) != Cicp.UNSPECIFIED)
                .map(box -> Cicp.encoding(box.u16(4), box.u16(6))),
            boxes.stream()
                .filter(box -> !box.has(0, "nclx"))
                .map(
                    box ->
                        IccProfiles.read(box.from(4), false, ColourEncoding.SRGB, new Warnings())))
        .findFirst();
  }

  private Optional<Embedded> kindOf(int item) {
    return IsoBox.first(properties(item), "auxC")
        .map(box -> box.fields().text(0, (int) Math.min(200, box.fields().size())))
        .flatMap(type -> AuxiliaryImage.kindOf(type.split("\0", 2)[0]));
  }

  /** How libheif turns and mirrors an item, if the item says anything of that. */
  Optional<Orientation> orientation(int item) {
    List<IsoBox> properties = properties(item);
    Optional<Integer> turns = IsoBox.first(properties, "irot").map(box -> box.contents().u8(0));
    Optional<Integer> axis = IsoBox.first(properties, "imir").map(box -> box.contents().u8(0) & 1);
    // EXIF's codes for 0 to 3 quarter turns anticlockwise, alone and then mirrored left to right.
    int[] codes = axis.isEmpty() ? new int[] {1, 8, 3, 6} : new int[] {2, 7, 4, 5};
    int quarters = turns.orElse(0) + (axis.equals(Optional.of(0)) ? 2 : 0);
    return turns.or(() -> axis).map(_ -> Orientation.ofExif(codes[quarters & 3]));
  }

  private List<IsoBox> properties(int item) {
    List<IsoBox> boxes =
        IsoBox.first(meta, "iprp").map(box -> IsoBox.in(box.contents())).orElse(List.of());
    List<IsoBox> all =
        IsoBox.first(boxes, "ipco").map(box -> IsoBox.in(box.contents())).orElse(List.of());
    return boxes.stream()
        .filter(box -> box.type().equals("ipma"))
        // One for each version and width of numbers.
        .limit(4)
        .flatMapToInt(box -> associated(box, item))
        .filter(number -> number >= 1 && number <= all.size())
        .mapToObj(number -> all.get(number - 1))
        .toList();
  }

  /** The numbers of an item's properties, whose top bits only mark them as essential. */
  private static IntStream associated(IsoBox table, int item) {
    Bytes fields = table.fields();
    int idBytes = table.version() == 0 ? 2 : 4;
    int size = (table.contents().u8(3) & 1) + 1;
    long at = 4;
    for (long entry = 0; entry < Math.min(fields.u32(0), MAX_REFERENCES); entry++) {
      Bytes numbers = fields.slice(at + idBytes + 1, (long) size * fields.u8(at + idBytes));
      if (IsoBox.id(fields, at, idBytes) == item) {
        return IntStream.range(0, (int) numbers.size() / size)
            .map(i -> size == 1 ? numbers.u8(i) & 0x7f : numbers.u16(2L * i) & 0x7fff);
      }
      at += idBytes + 1 + numbers.size();
    }
    return IntStream.empty();
  }
}
