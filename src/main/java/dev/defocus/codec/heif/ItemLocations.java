package dev.defocus.codec.heif;

import dev.defocus.codec.spi.Bytes;
import java.util.List;
import java.util.Optional;

/** Finds the bytes of a small item, of a kind that libheif does not hand over. */
final class ItemLocations {
  private static final int MAX_ITEMS = 100_000;
  private static final int IN_META = 1;

  private final Bytes fields;
  private long at;

  private ItemLocations(Bytes fields) {
    this.fields = fields;
  }

  /** The item's first extent, which is all of a small one. */
  static Optional<Bytes> find(Bytes file, List<IsoBox> meta, int item) {
    return IsoBox.first(meta, "iloc")
        .flatMap(box -> new ItemLocations(box.fields()).find(box.version(), file, meta, item));
  }

  private Optional<Bytes> find(int version, Bytes file, List<IsoBox> meta, int item) {
    int sizes = (int) next(2);
    int offsetBytes = sizes >> 12;
    int lengthBytes = (sizes >> 8) & 15;
    int indexBytes = version == 0 ? 0 : sizes & 15;
    int idBytes = version < 2 ? 2 : 4;
    for (long left = Math.min(MAX_ITEMS, next(idBytes)); left > 0; left--) {
      boolean wanted = (int) next(idBytes) == item;
      boolean inMeta = version > 0 && (next(2) & 15) == IN_META;
      // Which file the data is in.
      next(2);
      long base = next((sizes >> 4) & 15);
      long extents = next(2);
      if (wanted && extents > 0) {
        next(indexBytes);
        long offset = base + next(offsetBytes);
        long length = next(lengthBytes);
        return (inMeta ? IsoBox.first(meta, "idat").map(IsoBox::contents) : Optional.of(file))
            .map(data -> length == 0 ? data.from(offset) : data.slice(offset, length));
      }
      at += extents * (indexBytes + offsetBytes + lengthBytes);
    }
    return Optional.empty();
  }

  private long next(int size) {
    at += size;
    return size == 0 ? 0 : fields.unsigned(at - size, size);
  }
}
