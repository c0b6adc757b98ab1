package dev.defocus.lens;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.Function;

/** Draws each pixel's share of the radius, as 16-bit grey. */
final class RadiusView {
  private static final int PATCH = 256;

  private RadiusView() {}

  /** {@code radiusFractions} gives a row of them for each row of a region. */
  static void draw(Function<Region, float[][]> radiusFractions, Image result, Workers workers) {
    List<Region> parts = new Region(0, 0, result.width(), result.height()).grid(PATCH, PATCH);
    workers.forEach(
        parts.size(),
        index -> {
          Region part = parts.get(index);
          float[][] rows = radiusFractions.apply(part);
          for (int j = 0; j < part.height(); j++) {
            long start = result.layout().index(part.x(), part.y() + j);
            for (int i = 0; i < part.width(); i++) {
              result.set(start + i, rows[j][i]);
            }
          }
        });
  }
}
