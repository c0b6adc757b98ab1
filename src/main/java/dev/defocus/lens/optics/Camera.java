package dev.defocus.lens.optics;

import dev.defocus.image.Layout;
import org.jspecify.annotations.Nullable;

/**
 * A thin lens, as renderers model it. Its lengths are in millimetres.
 *
 * @param depthUnit the metres in one unit of the map, or null for what is usual in its kind of file
 */
public record Camera(
    double fNumber, double focalLength, double sensorWidth, @Nullable Double depthUnit) {
  /**
   * The blur radius, in pixels, of a point whose reciprocal distance differs from the focus's by
   * 1/m.
   */
  public double pixelsPerDioptre(Layout image) {
    double metres = focalLength * focalLength / (2 * fNumber * sensorWidth) / 1000;
    return metres * Math.max(image.width(), image.height());
  }
}
