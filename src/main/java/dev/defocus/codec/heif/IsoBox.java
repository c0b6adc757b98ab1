package dev.defocus.codec.heif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.spi.Bytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** One box of an ISO media file, with and without its header. */
record IsoBox(String type, Bytes whole, Bytes contents) {
  private static final int MAX_BOXES = 20_000;

  /** The boxes that stand one after another, up to the first that does not fit. */
  static List<IsoBox> in(Bytes bytes) {
    List<IsoBox> boxes = new ArrayList<>();
    for (long at = 0; at + 8 <= bytes.size() && boxes.size() < MAX_BOXES; ) {
      long stated = bytes.u32(at);
      int header = stated == 1 ? 16 : 8;
      long size = stated == 1 ? bytes.s64(at + 8) : stated == 0 ? bytes.size() - at : stated;
      if (size < header || size > bytes.size() - at) {
        break;
      }
      Bytes whole = bytes.slice(at, size);
      boxes.add(new IsoBox(whole.text(4, 4), whole, whole.from(header)));
      at += size;
    }
    return boxes;
  }

  static IsoBox of(String type, byte[]... contents) {
    int size = 8 + Stream.of(contents).mapToInt(part -> part.length).sum();
    ByteBuffer box = ByteBuffer.allocate(size).putInt(size).put(type.getBytes(ISO_8859_1));
    Stream.of(contents).forEach(box::put);
    var whole = new Bytes(box.array());
    return new IsoBox(type, whole, whole.from(8));
  }

  /** The first box at the end of a path through boxes that hold only boxes. */
  Optional<IsoBox> find(String... path) {
    Optional<IsoBox> found = Optional.of(this);
    for (String name : path) {
      found = found.flatMap(box -> first(in(box.contents), name));
    }
    return found;
  }

  static Optional<IsoBox> first(List<IsoBox> boxes, String type) {
    return boxes.stream().filter(box -> box.type.equals(type)).findFirst();
  }

  /** Of a box that starts with a version and flags. */
  int version() {
    return contents.u8(0);
  }

  /** What follows the version and flags. */
  Bytes fields() {
    return contents.from(4);
  }

  /** What an item's id takes in most boxes. */
  int idBytes() {
    return version() == 0 ? 2 : 4;
  }

  static int id(Bytes bytes, long at, int size) {
    return (int) bytes.unsigned(at, size);
  }
}
