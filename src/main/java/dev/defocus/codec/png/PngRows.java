package dev.defocus.codec.png;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;

/**
 * Turns the filtered rows of one pass into pixels. A byte depends on those to its left and above
 * it, so threads share the work in tiles along a diagonal that moves from the top left corner.
 *
 * @param filtered each row behind the byte that names its filter; it is partly overwritten
 */
record PngRows(MemorySegment filtered, PngPass pass, PngSamples samples, Image into) {
  /** The bytes of a tile, which take long enough to be worth handing to a thread. */
  private static final int TILE_BYTES = 1 << 18;

  /** A tile's least and greatest width. They are multiples of 8, so that it starts on a byte. */
  private static final int LEAST_WIDTH = 256;

  private static final int MOST_WIDTH = 8192;
  private static final int MOST_THREADS = 8;

  /** The most heap that {@link #unpack} takes, which is three rows of a tile for each thread. */
  static long heapBytes(int width, int pixelBytes) {
    return 3L * pixelBytes * Math.min(width + LEAST_WIDTH, MOST_THREADS * MOST_WIDTH);
  }

  /** Returns how many bytes the pass took. */
  long unpack(Workers workers) {
    int columns = pass.columns(into.layout());
    int rows = pass.rows(into.layout());
    Workers few = workers.atMost(MOST_THREADS);
    int width = Math.clamp(8L * Math.ceilDiv(columns, 8 * few.threads()), LEAST_WIDTH, MOST_WIDTH);
    int height = (int) (TILE_BYTES / samples.bytes(width));
    int across = Math.ceilDiv(columns, width);
    int down = Math.ceilDiv(rows, height);
    for (int diagonal = 0; diagonal < across + down - 1; diagonal++) {
      int sum = diagonal;
      int first = Math.max(0, diagonal - down + 1);
      few.forEach(
          Math.min(across, diagonal + 1) - first,
          i -> {
            int left = (first + i) * width;
            int top = (sum - first - i) * height;
            unpackTile(left, top, Math.min(width, columns - left), Math.min(height, rows - top));
          });
    }
    return rowStart(rows);
  }

  private long rowStart(int y) {
    return y * (1 + samples.bytes(pass.columns(into.layout())));
  }

  private void unpackTile(int left, int top, int width, int height) {
    int step = (int) samples.bytes(1);
    int length = (int) samples.bytes(width);
    // Each row starts with the pixel left of the tile, which is zeros beside the image.
    int margin = left == 0 ? 0 : step;
    byte[][] lastTwo = new byte[2][step + length];
    byte[] pixels = new byte[width * into.layout().pixelBytes() + Integer.BYTES];
    for (int y = Math.max(0, top - 1); y < top + height; y++) {
      long at = rowStart(y) + 1 + samples.bytes(left);
      byte[] row = lastTwo[y % 2];
      MemorySegment.copy(filtered, JAVA_BYTE, at - margin, row, step - margin, margin + length);
      if (y >= top) {
        PngFilters.undo(filtered.get(JAVA_BYTE, rowStart(y)), row, lastTwo[1 - y % 2], step);
        // The tiles to the right and below need the last pixel of each row, and the last row.
        int kept = y == top + height - 1 ? length : step;
        MemorySegment.copy(row, row.length - kept, filtered, JAVA_BYTE, at + length - kept, kept);
        samples.expand(row, step, width, pixels);
        pass.place(pixels, left, y, width, into);
      }
    }
  }
}
