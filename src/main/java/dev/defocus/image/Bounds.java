package dev.defocus.image;

/** The greatest width and height of a result. */
public record Bounds(int width, int height) {
  public static final Bounds NONE = new Bounds(Integer.MAX_VALUE, Integer.MAX_VALUE);

  /** The layout, shrunk in proportion to fit inside. */
  public Layout fit(Layout layout) {
    if (width >= layout.width() && height >= layout.height()) {
      return layout;
    }
    return (long) width * layout.height() <= (long) height * layout.width()
        ? layout.sized(width, scaled(layout.height(), width, layout.width()))
        : layout.sized(scaled(layout.width(), height, layout.height()), height);
  }

  private static int scaled(int side, int to, int from) {
    return (int) Math.max(1, Math.round((double) side * to / from));
  }
}
