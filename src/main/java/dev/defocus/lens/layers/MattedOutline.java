package dev.defocus.lens.layers;

import dev.defocus.engine.plane.Region;
import dev.defocus.lens.levels.Cells;
import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.lens.levels.MixedPixels;
import dev.defocus.lens.levels.OutlineUnmixer;
import dev.defocus.lens.map.DepthField;
import java.util.function.Supplier;

/** Puts the pixels of a matted outline into layers, for one part of the {@link LevelPlane}. */
record MattedOutline(Layers layers, MixedPixels mixed, Cells cells, Region part)
    implements DepthField.MixedDepths {
  /** The radius, in pixels, from which a nearer object is too blurred for its matte to show. */
  private static final double MATTE_SHOWS = 4;

  /**
   * The coverage from which a pixel goes with a blurred foreground, so as to leave no trace of it.
   */
  private static final float TRACE = 0.1f;

  /** Splits a pixel between its two sides if the near one is sharp, and else gives it to one. */
  @Override
  public float settle(
      int x, int y, float near, float far, float coverage, Supplier<float[]> light) {
    double radius = layers.radiusOf(near);
    if (Math.abs(radius) >= MATTE_SHOWS) {
      return coverage > (radius > -layers.radiusOf(far) ? TRACE : 0.5f) ? near : far;
    }
    float level = layers.level(near);
    boolean own = x >= part.x() && x < part.right() && y >= part.y() && y < part.bottom();
    if (level - layers.level(far) <= OutlineUnmixer.STEP || (own && mixed.isFullAt(y))) {
      return coverage > 0.5f ? near : far;
    }
    if (own) {
      mixed.add(x, y, level, coverage, light.get());
      cells.add(x, y, LevelPlane.layersAt(level));
    }
    return far;
  }
}
