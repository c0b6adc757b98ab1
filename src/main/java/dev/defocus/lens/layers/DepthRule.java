package dev.defocus.lens.layers;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.levels.Cells;
import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.lens.levels.MixedPixels;
import dev.defocus.lens.map.DepthField;
import dev.defocus.lens.map.Patch;
import org.jspecify.annotations.Nullable;

/**
 * Converts depths to levels. The sharper pixels just outside a blurred foreground are moved into
 * its layer, because they would otherwise stay visible as an outline. A highlight there is not
 * moved, because it would get a halo of the foreground's radius.
 */
final class DepthRule implements LevelPlane.Rule {
  /** The share of a pixel from which a subject's colour in it would spread as a glow. */
  private static final float GLOWS = 0.1f;

  private final Layers layers;
  private final MixedPixels mixed;
  private final @Nullable Subject subject;
  private final int fringe;
  private final float wellBlurred;
  private final float sharp;
  private final @Nullable RowReader lights;
  private final int channels;

  DepthRule(
      RenderContext context,
      Layers layers,
      MixedPixels mixed,
      @Nullable Subject subject,
      int fringe) {
    this.subject = subject;
    this.mixed = mixed;
    this.layers = layers;
    this.fringe = fringe;
    this.wellBlurred = layers.firstForegroundOf(fringe) - 0.5f;
    this.sharp = layers.evenLevel(layers.firstForegroundOf(0));
    this.lights = context.lightAboveWhite().orElse(null);
    this.channels = context.channels();
  }

  @Override
  public void toLevels(float[] values) {
    layers.toLevels(values);
  }

  @Override
  public Patch read(DepthField map, Region region, Region part, Cells cells) {
    return map.read(region, new MattedOutline(layers, mixed, cells, part));
  }

  @Override
  public void markFringes(int x, int y, int length, short[] codes, int at) {
    if (subject != null && subject.touches(new Region(x, y, length, 1))) {
      float[] matte = subject.read(x, y, length, new LevelPlane.Run());
      for (int i = 0; i < length; i++) {
        if (matte[i] > GLOWS && matte[i] < 1) {
          codes[at + i] = (short) -Math.abs(codes[at + i]);
        }
      }
    }
  }

  @Override
  public void settleFringes(Patch depths, int y, float[] own, float[] nearest) {
    for (int i = 0; i < own.length; i++) {
      if (nearest[i] - own[i] > LevelPlane.FRINGE_STEP) {
        float near = layers.evenLevel(nearest[i]);
        float far = layers.evenLevel(own[i]);
        if (near - far <= LevelPlane.FRINGE_STEP) {
          nearest[i] = own[i];
        } else if (nearest[i] > wellBlurred
            && near - sharp > sharp - far
            && !isOwnLight(depths, depths.area().x() + i, y)) {
          own[i] = nearest[i];
        }
      }
    }
  }

  /** Whether a pixel is a highlight while most of the nearer object beside it is not. */
  private boolean isOwnLight(Patch depths, int x, int y) {
    if (!isLight(x, y)) {
      return false;
    }
    Region around = new Region(x, y, 1, 1).grow(fringe + 2, fringe + 2).within(depths.area());
    float nearest = 0;
    for (int v = around.y(); v < around.bottom(); v++) {
      for (int u = around.x(); u < around.right(); u++) {
        nearest = Math.max(nearest, depths.at(u, v));
      }
    }
    int votes = 0;
    for (int v = around.y(); v < around.bottom(); v++) {
      for (int u = around.x(); u < around.right(); u++) {
        if (depths.at(u, v) > (nearest + depths.at(x, y)) / 2) {
          votes += isLight(u, v) ? 1 : -1;
        }
      }
    }
    return votes < 0;
  }

  private boolean isLight(int x, int y) {
    if (lights == null) {
      return false;
    }
    float[][] pixel = new float[channels][1];
    lights.read(x, y, 1, pixel, 0);
    return LightRadii.isLight(pixel, channels, 0);
  }
}
