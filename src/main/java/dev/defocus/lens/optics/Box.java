package dev.defocus.lens.optics;

/** A rectangle by its top left corner and its size. Pixel (0, 0) spans 0 to 1 both ways. */
public record Box(double x, double y, double width, double height) {
  /** The shape that a region has within its box. */
  public enum Shape {
    RECTANGLE,
    ELLIPSE
  }

  /** Whether both sides are longer than rounding errors. */
  public boolean hasArea() {
    return width >= 1e-9 && height >= 1e-9;
  }

  Box scaled(double across, double down) {
    return new Box(x * across, y * down, width * across, height * down);
  }
}
