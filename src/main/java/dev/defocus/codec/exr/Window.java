package dev.defocus.codec.exr;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Channels;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;

/** A rectangle of an OpenEXR file's plane, whose corners may be any two ints. */
record Window(long left, long top, long width, long height) {
  /** Both corners are inside. */
  static Window read(Bytes box) {
    return new Window(
        box.s32(0), box.s32(4), box.s32(8) + 1L - box.s32(0), box.s32(12) + 1L - box.s32(4));
  }

  long right() {
    return left + width;
  }

  long bottom() {
    return top + height;
  }

  boolean isEmpty() {
    return width <= 0 || height <= 0;
  }

  /** It may be empty. */
  Window within(Window other) {
    long x = Math.max(left, other.left);
    long y = Math.max(top, other.top);
    return new Window(
        x, y, Math.min(right(), other.right()) - x, Math.min(bottom(), other.bottom()) - y);
  }

  Layout layout(Channels channels) {
    return new Layout(
        Math.clamp(width, 0, Integer.MAX_VALUE),
        Math.clamp(height, 0, Integer.MAX_VALUE),
        channels,
        SampleType.FLOAT);
  }
}
