package dev.defocus.lens.levels;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Channels;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.Arrays;

/**
 * Finds the pixels that a map gives to a nearer object, though most of their light comes from a
 * lamp behind it. Left alone, they would stay as bright specks after the lamp has opened into a
 * disc. An instance serves one thread.
 */
public final class Sparks {
  /** The light, with white as 1, from which something behind an outline counts as a lamp. */
  private static final float LAMP = 1.5f;

  // A spark is brighter than so many times its object's usual light, plus a margin.
  private static final float TIMES_USUAL = 1.5f;
  private static final float MARGIN = 0.1f;

  /**
   * The light that an object is taken to have if a lamp shows in all its pixels. It is mid-grey.
   */
  private static final float UNSEEN = 0.18f;

  /** How many pixels inside an outline a lamp's light can show. */
  private static final int DEPTH = 2;

  /** The most of a pixel that is given to the lamp, so that the object keeps its shape. */
  private static final float MOST_COVERED = 0.9f;

  private static final int REACH = Neighbourhood.MARGIN;

  private final Neighbourhood around;
  private final Cells cells;
  private final MixedPixels found;
  private final Channels channels;
  private final float step;

  /** The near side's pixels around the one that is examined, as sortable keys. */
  private final long[] near = new long[(2 * REACH + 1) * (2 * REACH + 1)];

  private Sparks(
      Neighbourhood around, RenderContext context, Cells cells, MixedPixels found, float step) {
    this.around = around;
    this.cells = cells;
    this.found = found;
    this.channels = context.layout().channels();
    this.step = step;
  }

  /**
   * Splits the sparks of a picture that has light above white.
   *
   * @param step the least difference of levels that is an outline
   */
  public static void findAll(
      RenderContext context, LevelPlane levels, float step, MixedPixels found, Workers workers) {
    if (context.hasLightAboveWhite()) {
      Neighbourhood.forEachBlockWithEdges(
          context,
          levels,
          workers,
          around -> new Sparks(around, context, levels.cells(), found, step)::findIn);
    }
  }

  private void findIn(Region block) {
    for (int y = block.y(); y < block.bottom() && !found.isFullAt(y); y++) {
      int row = y;
      around.forColumnsInFront(y, DEPTH, step, x -> examine(x, row));
    }
  }

  private void examine(int x, int y) {
    int i = around.index(x);
    float own = brightness(i, y);
    if (own <= MARGIN) {
      return;
    }
    float limit = around.levels(y)[i] - step;
    int count = 0;
    float lamp = Math.max(LAMP, own);
    float lampLevel = Float.NaN;
    // The light above white behind the outline, less that in front of it.
    float behind = 0;
    for (int v = y - REACH; v <= y + REACH; v++) {
      float[] levels = around.levels(v);
      for (int u = i - REACH; u <= i + REACH; u++) {
        float light = brightness(u, v);
        float above = light > 1 ? light - 1 : 0;
        if (levels[u] >= limit) {
          behind -= above;
          near[count++] =
              (long) Float.floatToRawIntBits(light) << 32 | (v - y + REACH) << 8 | (u - i + REACH);
        } else {
          behind += above;
          if (light >= 0.9f * lamp) {
            lamp = Math.max(lamp, light);
            lampLevel = levels[u];
          }
        }
      }
    }
    // A lamp that lies mostly on the near side is the object's own.
    if (behind > 0 && !Float.isNaN(lampLevel)) {
      Arrays.sort(near, 0, count);
      // Up to two thirds of a thin wire's pixels may hold some of the lamp.
      long usual = near[count / 3];
      if (Float.intBitsToFloat((int) (usual >> 32)) > 1) {
        // A wire that is thinner still has its own colour only in its darkest pixel, if in any.
        usual = near[0];
      }
      split(
          x,
          y,
          i + (int) (usual & 0xff) - REACH,
          y + (int) (usual >> 8 & 0xff) - REACH,
          lamp,
          lampLevel);
    }
  }

  /**
   * Leaves pixel (x, y) the colour at index u of row v, and gives the rest of its light to the
   * lamp.
   */
  private void split(int x, int y, int u, int v, float lamp, float level) {
    int i = around.index(x);
    float own = brightness(i, y);
    float seen = brightness(u, v);
    float usual = seen > 1 ? UNSEEN : seen;
    float scale = seen > 1 ? UNSEEN / seen : 1;
    if (own > TIMES_USUAL * usual + MARGIN) {
      float coverage = Math.min(MOST_COVERED, (own - usual) / (lamp - usual));
      float[] shares = new float[channels.count()];
      for (int c = 0; c < shares.length; c++) {
        float light = around.light(y)[c][i];
        float kept = around.light(v)[c][u] * (c < channels.colours() ? scale : 1);
        shares[c] = light > 0 ? Samples.unit(1 - (1 - coverage) * kept / light) : coverage;
      }
      found.add(x, y, level, coverage, shares);
      cells.add(x, y, LevelPlane.layersAt(level));
    }
  }

  private float brightness(int i, int y) {
    float[][] light = around.light(y);
    float most = 0;
    for (int c = 0; c < channels.colours(); c++) {
      most = light[c][i] > most ? light[c][i] : most;
    }
    return most;
  }
}
