package dev.defocus.codec.format;

import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import java.io.Serializable;
import java.lang.foreign.MemorySegment;

/**
 * A rectangle of an OpenEXR file's plane or of an animation's canvas. Its corners may be any two
 * ints.
 */
public record Window(long left, long top, long width, long height) implements Serializable {
  /** The window of a picture whose first pixel is at the origin. */
  public static Window of(Layout picture) {
    return new Window(0, 0, picture.width(), picture.height());
  }

  public long right() {
    return left + width;
  }

  public long bottom() {
    return top + height;
  }

  public boolean isEmpty() {
    return width <= 0 || height <= 0;
  }

  /** The part of this window that lies in another. It may be empty. */
  public Window within(Window other) {
    long x = Math.max(left, other.left);
    long y = Math.max(top, other.top);
    return new Window(
        x, y, Math.min(right(), other.right()) - x, Math.min(bottom(), other.bottom()) - y);
  }

  /** The smallest window that holds both this one and another. */
  public Window around(Window other) {
    long x = Math.min(left, other.left);
    long y = Math.min(top, other.top);
    return new Window(
        x, y, Math.max(right(), other.right()) - x, Math.max(bottom(), other.bottom()) - y);
  }

  /** This window with a margin all round. */
  public Window grow(long across, long down) {
    return new Window(left - across, top - down, width + 2 * across, height + 2 * down);
  }

  /** The same window, measured from the first pixel of another. */
  public Window from(Window origin) {
    return new Window(left - origin.left, top - origin.top, width, height);
  }

  /** The samples of one of this window's rows, counted from its top, in an image that holds it. */
  public MemorySegment row(Image image, int y) {
    return image.run((int) left, (int) top + y, (int) width);
  }

  /** A layout at this window's size. */
  public Layout sized(Layout like) {
    return like.sized(
        Math.clamp(width, 0, Integer.MAX_VALUE), Math.clamp(height, 0, Integer.MAX_VALUE));
  }

  /** The layout of floats that fills this window. */
  public Layout layout(Channels channels) {
    return sized(new Layout(0, 0, channels, SampleType.FLOAT));
  }
}
