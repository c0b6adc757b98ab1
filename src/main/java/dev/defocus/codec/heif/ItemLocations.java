package dev.defocus.codec.heif;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where the bytes of each item are. */
final class ItemLocations {
  private static final int MAX_EXTENTS = 100_000;

  // Where offsets count from.
  private static final int IN_FILE = 0;
  private static final int IN_META = 1;

  /** A length of 0 reaches to the end. */
  private record Extent(int origin, long offset, long length) {}

  private final Bytes file;
  private final Bytes inMeta;
  private final Map<Integer, List<Extent>> extents = new HashMap<>();

  ItemLocations(Bytes file, List<IsoBox> meta) {
    this.file = file;
    this.inMeta = IsoBox.first(meta, "idat").map(IsoBox::contents).orElse(file.slice(0, 0));
    IsoBox.first(meta, "iloc").ifPresent(box -> read(box.version(), new BitReader(box.fields())));
  }

  private void read(int version, BitReader fields) {
    int offsetBits = 8 * fields.number(4);
    int lengthBits = 8 * fields.number(4);
    int baseBits = 8 * fields.number(4);
    int indexBits = 8 * fields.number(4) * Math.min(1, version);
    int idBits = version < 2 ? 16 : 32;
    int total = 0;
    for (long left = Math.min(MAX_EXTENTS, fields.bits(idBits));
        left > 0 && total < MAX_EXTENTS;
        left--) {
      int item = fields.number(idBits);
      int origin = version == 0 ? IN_FILE : fields.number(16) & 15;
      boolean inOtherFile = fields.number(16) != 0;
      long base = fields.bits(baseBits);
      List<Extent> own = new ArrayList<>();
      for (int count = fields.number(16); count > 0; count--, total++) {
        fields.skip(indexBits);
        own.add(
            new Extent(
                inOtherFile ? -1 : origin,
                base + fields.bits(offsetBits),
                fields.bits(lengthBits)));
      }
      extents.put(item, own);
    }
  }

  /** Throws OutsideFileException if they are not all in the file. */
  List<Bytes> of(int item) {
    List<Bytes> slices = extents.getOrDefault(item, List.of()).stream().map(this::bytes).toList();
    // libheif joins them, however often they repeat.
    OutsideFileException.check(slices.stream().mapToLong(Bytes::size).sum(), 1, file.size());
    return slices;
  }

  private Bytes bytes(Extent extent) {
    Bytes rest =
        switch (extent.origin) {
          case IN_FILE -> file.from(extent.offset);
          case IN_META -> inMeta.from(extent.offset);
          default ->
              throw ImageException.unsupported(
                  "This file keeps its image data in another file or item. Export it as JPEG or"
                      + " PNG.");
        };
    return extent.length == 0 ? rest : rest.slice(0, extent.length);
  }
}
