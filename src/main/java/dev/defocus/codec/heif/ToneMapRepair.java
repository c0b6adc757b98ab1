package dev.defocus.codec.heif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.spi.Bytes;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Makes a file from iOS 18 or later readable to libheif before 1.18, which refuses a reference that
 * points at both the picture and its tone map. The references are written again without the tone
 * map, and a free box takes up the rest, so that nothing else moves.
 */
final class ToneMapRepair {
  private static final int BOX_HEADER = 8;

  private ToneMapRepair() {}

  /** A mended copy in the arena, if the file needs one. */
  static Optional<MemorySegment> mend(Bytes file, Arena arena) {
    try {
      var items = HeifItems.of(file);
      Set<Integer> toneMaps = items.toneMaps();
      return IsoBox.first(items.meta(), "iref")
          .filter(_ -> !toneMaps.isEmpty())
          .flatMap(box -> mend(file, box, without(toneMaps, items.references()), arena));
    } catch (IndexOutOfBoundsException leftToLibheif) {
      return Optional.empty();
    }
  }

  private static List<HeifItems.Reference> without(
      Set<Integer> toneMaps, List<HeifItems.Reference> references) {
    return references.stream()
        .filter(reference -> !toneMaps.contains(reference.from()))
        .map(
            reference ->
                new HeifItems.Reference(
                    reference.type(),
                    reference.from(),
                    reference.to().stream().filter(item -> !toneMaps.contains(item)).toList()))
        .filter(reference -> !reference.to().isEmpty())
        .toList();
  }

  private static Optional<MemorySegment> mend(
      Bytes file, IsoBox old, List<HeifItems.Reference> kept, Arena arena) {
    int idBytes = HeifItems.idBytes(old);
    int size = BOX_HEADER + 4 + kept.stream().mapToInt(entry -> size(entry, idBytes)).sum();
    long freed = old.whole().size() - size;
    if (kept.isEmpty() || freed < BOX_HEADER) {
      return Optional.empty();
    }
    ByteBuffer boxes = ByteBuffer.allocate(size + BOX_HEADER);
    boxes.putInt(size).put("iref".getBytes(ISO_8859_1)).putInt(old.contents().s32(0));
    for (HeifItems.Reference entry : kept) {
      boxes.putInt(size(entry, idBytes)).put(entry.type().getBytes(ISO_8859_1));
      putId(boxes, entry.from(), idBytes);
      boxes.putShort((short) entry.to().size());
      entry.to().forEach(item -> putId(boxes, item, idBytes));
    }
    boxes.putInt((int) freed).put("free".getBytes(ISO_8859_1));
    MemorySegment copy = arena.allocate(file.size()).copyFrom(file.segment());
    copy.asSlice(file.offsetOf(old.whole())).copyFrom(MemorySegment.ofArray(boxes.array()));
    return Optional.of(copy);
  }

  private static int size(HeifItems.Reference entry, int idBytes) {
    return BOX_HEADER + 2 + idBytes * (1 + entry.to().size());
  }

  private static void putId(ByteBuffer boxes, int item, int idBytes) {
    if (idBytes == 4) {
      boxes.putShort((short) (item >> 16));
    }
    boxes.putShort((short) item);
  }
}
