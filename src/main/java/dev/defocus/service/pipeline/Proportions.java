package dev.defocus.service.pipeline;

import dev.defocus.image.Layout;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** How well a map's proportions suit a picture's. The better ones come first. */
enum Proportions {
  /** They are the picture's, within 4% or a pixel. */
  SAME,
  /** They are the picture's with both sides rounded to a multiple, as a model's layers need. */
  ROUNDED,
  SQUARE,
  WRONG;

  private static final int GREATEST_MULTIPLE = 64;

  /** The most that rounding may stretch a map. Without it, a small map would suit any picture. */
  private static final double GREATEST_STRETCH = 1.4;

  static Proportions of(Layout map, Layout picture) {
    double across = (double) map.width() / picture.width();
    double down = (double) map.height() / picture.height();
    double onePixel = 1.0 / Math.min(picture.width(), picture.height());
    if (Math.abs(across - down) <= Math.max(0.04 * Math.min(across, down), onePixel)) {
      return SAME;
    }
    if (map.width() == map.height()) {
      return SQUARE;
    }
    boolean rounded =
        Math.max(across, down) <= GREATEST_STRETCH * Math.min(across, down)
            && IntStream.rangeClosed(2, GREATEST_MULTIPLE)
                .anyMatch(multiple -> isRounded(map, picture, multiple));
    return rounded ? ROUNDED : WRONG;
  }

  /**
   * Whether rounding some scale of the picture down, to the nearest or up gives the map's sides.
   */
  private static boolean isRounded(Layout map, Layout picture, int multiple) {
    return map.width() % multiple == 0
        && map.height() % multiple == 0
        && DoubleStream.of(0, multiple / 2.0, multiple)
            .anyMatch(
                added -> {
                  double width = map.width() - added;
                  double height = map.height() - added;
                  return Math.max(width / picture.width(), height / picture.height())
                      < Math.min(
                          (width + multiple) / picture.width(),
                          (height + multiple) / picture.height());
                });
  }
}
