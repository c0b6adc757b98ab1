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

  /** The side of a square of the same area. */
  public double size() {
    return Math.sqrt(area());
  }

  /** The area that this box shares with another. */
  public double overlap(Box other) {
    return Math.max(0, Math.min(x + width, other.x + other.width) - Math.max(x, other.x))
        * Math.max(0, Math.min(y + height, other.y + other.height) - Math.max(y, other.y));
  }

  /** The smallest box that holds both. */
  public Box union(Box other) {
    double left = Math.min(x, other.x);
    double top = Math.min(y, other.y);
    return new Box(
        left,
        top,
        Math.max(x + width, other.x + other.width) - left,
        Math.max(y + height, other.y + other.height) - top);
  }

  public double area() {
    return width * height;
  }

  public double centreX() {
    return x + width / 2;
  }

  public double centreY() {
    return y + height / 2;
  }

  /** A box with the same centre, whose sides are so many times as long. */
  public Box grown(double factor) {
    return new Box(
        centreX() - factor * width / 2,
        centreY() - factor * height / 2,
        factor * width,
        factor * height);
  }

  /** The box that lies a share of the way from this one to another. */
  public Box towards(Box other, double share) {
    return new Box(
        x + share * (other.x - x),
        y + share * (other.y - y),
        width + share * (other.width - width),
        height + share * (other.height - height));
  }

  public Box moved(double across, double down) {
    return new Box(x + across, y + down, width, height);
  }

  public Box scaled(double across, double down) {
    return new Box(x * across, y * down, width * across, height * down);
  }
}
