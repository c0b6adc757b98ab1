package dev.defocus.image;

/** The greatest width and height of a result. */
public record Bounds(int width, int height) {
  public static final Bounds NONE = new Bounds(Integer.MAX_VALUE, Integer.MAX_VALUE);

  /** The layout, shrunk in proportion to fit inside. */
  public Layout fit(Layout layout) {
    double scale = Math.min((double) width / layout.width(), (double) height / layout.height());
    return scale >= 1
        ? layout
        : layout.sized(scaled(layout.width(), scale), scaled(layout.height(), scale));
  }

  private static int scaled(int side, double scale) {
    return (int) Math.max(1, Math.round(side * scale));
  }
}
