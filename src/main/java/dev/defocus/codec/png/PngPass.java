package dev.defocus.codec.png;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** The pixels of one pass over an image: every so many, from a first one. */
record PngPass(int left, int top, int across, int down) {
  static final List<PngPass> WHOLE = List.of(new PngPass(0, 0, 1, 1));

  static final List<PngPass> INTERLACED =
      List.of(
          new PngPass(0, 0, 8, 8),
          new PngPass(4, 0, 8, 8),
          new PngPass(0, 4, 4, 8),
          new PngPass(2, 0, 4, 4),
          new PngPass(0, 2, 2, 4),
          new PngPass(1, 0, 2, 2),
          new PngPass(0, 1, 1, 2));

  int columns(Layout image) {
    return Math.ceilDiv(image.width() - left, across);
  }

  /** A pass with no columns stores no rows either. */
  int rows(Layout image) {
    return columns(image) == 0 ? 0 : Math.ceilDiv(image.height() - top, down);
  }

  /** Puts so many pixels of one of its rows in the image, from its column {@code first} on. */
  void place(byte[] pixels, int first, int row, int count, Image image) {
    int size = image.layout().pixelBytes();
    MemorySegment into = image.row(top + row * down).asSlice((long) (left + first * across) * size);
    if (across == 1) {
      MemorySegment.copy(pixels, 0, into, JAVA_BYTE, 0, size * count);
      return;
    }
    for (int b = 0; b < size; b++) {
      for (int x = 0; x < count; x++) {
        into.set(JAVA_BYTE, (long) x * across * size + b, pixels[x * size + b]);
      }
    }
  }
}
