package dev.defocus.image;

/**
 * Where a picture lies in the pixels that were decoded from it. A picture that is decoded at a
 * reduced size seldom fills the outermost pixels.
 */
public record Coverage(double left, double top, double width, double height) {
  public static Coverage whole(Layout layout) {
    return new Coverage(0, 0, layout.width(), layout.height());
  }
}
