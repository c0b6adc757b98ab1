package dev.defocus.lens.optics;

import dev.defocus.engine.plane.Span;
import dev.defocus.image.Layout;

/**
 * A result as a rectangle of the whole picture, after that has been scaled to {@code scaledWidth} x
 * {@code scaledHeight}. All numbers are in the result's pixels, so one crop suits the picture at
 * whatever size it is blurred.
 */
public record Crop(
    long scaledWidth, long scaledHeight, long left, long top, int width, int height) {
  /** All of a picture, scaled to this size. */
  public static Crop whole(Layout size) {
    return new Crop(size.width(), size.height(), 0, 0, size.width(), size.height());
  }

  public boolean isWhole() {
    return width == scaledWidth && height == scaledHeight;
  }

  /** A picture's layout at the result's size. */
  public Layout sized(Layout picture) {
    return picture.sized(width, height);
  }

  /** Whether each pixel of the result is one pixel of this picture. */
  public boolean keepsScaleOf(Layout picture) {
    return scaledWidth == picture.width() && scaledHeight == picture.height();
  }

  /** The result's columns, in this picture's pixels. */
  public Span across(Layout picture) {
    return span(left, width, picture.width(), scaledWidth);
  }

  /** The result's rows, in this picture's pixels. */
  public Span down(Layout picture) {
    return span(top, height, picture.height(), scaledHeight);
  }

  private static Span span(long first, int count, double pixels, long scaled) {
    return new Span(first * pixels / scaled, count * pixels / scaled, count);
  }
}
