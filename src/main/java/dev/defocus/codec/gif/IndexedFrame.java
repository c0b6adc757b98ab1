package dev.defocus.codec.gif;

import dev.defocus.codec.format.Window;
import dev.defocus.codec.palette.Palette;

/**
 * A frame that is ready to be coded.
 *
 * @param indices of the whole canvas, row by row; the one after the palette's last is transparent
 * @param stride the width of the canvas
 * @param area the part of the canvas that is stored
 * @param clears whether that part becomes transparent before the next frame is drawn
 */
@SuppressWarnings("ArrayRecordComponent") // Frames are never compared.
record IndexedFrame(byte[] indices, int stride, Palette palette, Window area, boolean clears) {
  /** The same frame, after which at least this part of the canvas becomes transparent. */
  IndexedFrame clearing(Window part) {
    return new IndexedFrame(indices, stride, palette, area.around(part), true);
  }

  /** The indices of the stored part, row by row. */
  byte[] stored() {
    int width = (int) area.width();
    if ((long) width * area.height() == indices.length) {
      return indices;
    }
    byte[] stored = new byte[width * (int) area.height()];
    for (int y = 0; y < area.height(); y++) {
      System.arraycopy(
          indices, (int) ((area.top() + y) * stride + area.left()), stored, y * width, width);
    }
    return stored;
  }
}
