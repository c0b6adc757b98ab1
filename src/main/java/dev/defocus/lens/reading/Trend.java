package dev.defocus.lens.reading;

import java.util.stream.DoubleStream;

/**
 * How a map's values change up the picture. The ground is nearest at the bottom, so distances
 * commonly grow towards the top and disparities shrink.
 */
enum Trend {
  GROWS_UPWARDS,
  SHRINKS_UPWARDS,
  UNCLEAR;

  /** The rows that are compared are this share of the height apart. */
  private static final double SPAN = 1.0 / 8;

  /** The least share of the compared pixels that must agree. Walls and subjects have no trend. */
  private static final double LEAST_SHARE = 0.4;

  /** The least change that counts, as a share of the map's range. Noise stays below it. */
  private static final double LEAST_CHANGE = 0.004;

  /**
   * Judges by the lower half alone, because a ceiling or a tree's crown does come nearer upwards.
   */
  static Trend of(MapPlane plane) {
    int rows = (int) Math.ceil(plane.height() * SPAN);
    double least = LEAST_CHANGE * (plane.quantile(0.75) - plane.quantile(0.25));
    double[] changes =
        plane
            .pixels()
            .filter(pixel -> pixel.y() - rows >= plane.height() / 2)
            .mapToDouble(pixel -> plane.at(pixel.moved(0, -rows)) - plane.at(pixel))
            .filter(Double::isFinite)
            .toArray();
    long growing = DoubleStream.of(changes).filter(change -> change > least).count();
    long shrinking = DoubleStream.of(changes).filter(change -> change < -least).count();
    long agreeing = Math.max(growing, shrinking);
    if (agreeing <= LEAST_SHARE * changes.length || agreeing < 4 * Math.min(growing, shrinking)) {
      return UNCLEAR;
    }
    return growing > shrinking ? GROWS_UPWARDS : SHRINKS_UPWARDS;
  }
}
