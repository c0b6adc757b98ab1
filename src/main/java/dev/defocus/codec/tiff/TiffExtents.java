package dev.defocus.codec.tiff;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.TiffDirectory;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Where a TIFF's blocks lie. Their stated lengths are often wrong, so a block may reach as far as
 * the next thing in the file, and whoever unpacks it notices if that is too little.
 */
final class TiffExtents {
  private static final int FILE_HEADER_BYTES = 8;

  private final TiffDirectory tags;
  private final int offsets;
  private final int lengths;
  private final long[] starts;

  TiffExtents(TiffDirectory tags, int count) {
    this.tags = tags;
    boolean tiled = tags.has(TiffDirectory.TILE_OFFSETS);
    offsets = tiled ? TiffDirectory.TILE_OFFSETS : TiffDirectory.STRIP_OFFSETS;
    lengths = tiled ? TiffDirectory.TILE_BYTE_COUNTS : TiffDirectory.STRIP_BYTE_COUNTS;
    long size = tags.file().size();
    if (tags.count(offsets) < count
        || IntStream.range(0, count)
            .mapToLong(this::start)
            .anyMatch(at -> at < FILE_HEADER_BYTES || at >= size)) {
      throw ImageException.damaged(TiffCodec.FORMAT, "some of its strips or tiles are missing");
    }
    starts =
        LongStream.concat(
                IntStream.range(0, count).mapToLong(this::start),
                LongStream.concat(tags.landmarks(), LongStream.of(size)))
            .toArray();
    Arrays.sort(starts);
  }

  Bytes block(int index) {
    long start = start(index);
    int found = Arrays.binarySearch(starts, start + 1);
    long room = starts[found < 0 ? -found - 1 : found] - start;
    long stated = stated(index);
    return tags.file()
        .slice(start, stated > room && stated <= tags.file().size() - start ? stated : room);
  }

  private long start(int index) {
    return tags.numberAt(offsets, index);
  }

  private long stated(int index) {
    try {
      return tags.numberAt(lengths, index);
    } catch (OutsideFileException absent) {
      return 0;
    }
  }
}
