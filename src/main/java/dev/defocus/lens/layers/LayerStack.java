package dev.defocus.lens.layers;

import dev.defocus.engine.plane.CellSet;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.Arrays;

/**
 * Composites blurred layers on a canvas, from far to near. The canvas holds light, and in its last
 * plane how much of each pixel that light covers.
 */
final class LayerStack {
  /**
   * The least blurred coverage that light is divided by. Anything smaller is mostly the kernel's
   * ripple.
   */
  private static final float FAINT = 2e-4f;

  /**
   * The coverage below which an occluded layer fades out. A handful of visible pixels would
   * otherwise be magnified into streaks.
   */
  private static final float FAINT_IF_HIDDEN = 0.25f;

  /** The total coverage below which a pixel's unblurred light fills in for the missing layers. */
  private static final float BARE = 0.02f;

  private static final float[][] NO_LIGHT = {};

  private final RenderContext context;
  private final LevelPlane levels;
  private final MixedPixels mixed;
  private final Canvas canvas;

  /** The blurred coverage of the current layer and all layers behind it. */
  private final Canvas unoccluded;

  private final Workers workers;
  private final int channels;
  private final LevelPlane.Run run = new LevelPlane.Run();
  private final float[][] blurred;
  private final float[] scale;
  private final float[] through;

  LayerStack(
      RenderContext context,
      LevelPlane levels,
      MixedPixels mixed,
      Canvas canvas,
      Canvas unoccluded,
      Workers workers) {
    this.unoccluded = unoccluded;
    this.context = context;
    this.levels = levels;
    this.mixed = mixed;
    this.canvas = canvas;
    this.workers = workers;
    this.channels = context.channels();
    this.blurred = new float[channels + 1][canvas.run[0].length];
    this.through = new float[canvas.run[0].length];
    this.scale = new float[canvas.run[0].length];
  }

  /**
   * Blurs a layer's light and coverage, and composites it over the canvas. Both are divided by the
   * blurred coverage of the layer and all layers behind it, so that the parts which nearer objects
   * hide count neither as black nor as those objects' colour.
   */
  void layOver(int layer, double radius, Plan plan, Region region) {
    RowReader light = context.light(radius, plan);
    plan.run(
        channels + 1,
        onlyNear(
            1L << layer,
            (x, y, length, into, at) -> {
              light.read(x, y, length, into, at);
              float[] share = share(layer, plan, x, y, length);
              mixed.reweigh(
                  x, y, length, into, at, share, near -> Math.max(0, 1 - Math.abs(near - layer)));
              Samples.weigh(into, channels, at, share, length);
            }),
        region,
        (x, y, length, from, at) -> {
          Samples.copy(from, at, blurred, length);
          unoccluded.load(x, y, length);
          levels.read(x, y, length, run);
          canvas.load(x, y, length);
          over(layer, unoccluded.run[0], length);
          canvas.store(x, y, length);
        },
        workers);
  }

  /**
   * Sets the occlusion in the cells for which {@link #measureOcclusion} does not run. Where no
   * farther layer is in reach, only the layer's own coverage counts. Where no nearer layer is in
   * reach, nothing is occluded.
   */
  void presumeOcclusion(Region region, CellSet nearFarther) {
    for (Region band : region.grid(region.width(), Cells.SIDE)) {
      for (Region cell : band.grid(Cells.SIDE, Cells.SIDE)) {
        Arrays.fill(
            unoccluded.run[0],
            cell.x() - region.x(),
            cell.right() - region.x(),
            nearFarther.has(cell.x(), cell.y()) ? 1 : 0);
      }
      for (int y = band.y(); y < band.bottom(); y++) {
        unoccluded.store(band.x(), y, band.width());
      }
    }
  }

  /** Measures a layer's occlusion by blurring the share of each pixel that lies in front of it. */
  void measureOcclusion(int layer, Plan plan, Region region) {
    plan.run(
        1,
        onlyNear(
            -1L << layer,
            (x, y, length, into, at) -> {
              float[] weight = weights(plan, x, y, length);
              float[] level = run.levels;
              float k = layer;
              for (int i = 0; i < length; i++) {
                // A fringe pixel has its low weight only in its own layers. For nearer layers it
                // counts fully as background.
                float whollyBehind = Samples.unit(1 + LevelPlane.PARTS * (k - 1 - level[i]));
                level[i] = 1 - Math.max(weight[i], whollyBehind) * Samples.unit(k + 1 - level[i]);
              }
              mixed.reweigh(x, y, length, NO_LIGHT, 0, level, near -> Math.clamp(near - k, 0, 1));
              System.arraycopy(level, 0, into[0], at, length);
            }),
        region,
        (x, y, length, from, at) -> {
          Samples.copy(from, at, unoccluded.run, length);
          Samples.complement(unoccluded.run[0], length);
          unoccluded.store(x, y, length);
        },
        workers);
  }

  /**
   * Wraps a reader whose values are 0 away from the given layers, so that it is called only near
   * them. For a small layer, that skips most of each run.
   */
  private RowReader onlyNear(long layers, RowReader reader) {
    return (x, y, length, into, at) -> {
      Region part = levels.cells().trim(x, y, length, layers);
      for (float[] plane : into) {
        Arrays.fill(plane, at, at + part.x() - x, 0);
        Arrays.fill(plane, at + part.right() - x, at + length, 0);
      }
      if (part.width() > 0) {
        reader.read(part.x(), y, part.width(), into, at + part.x() - x);
      }
    };
  }

  /** How much each pixel of a run counts in a layer. */
  private float[] share(int layer, Plan plan, int x, int y, int length) {
    float[] share = weights(plan, x, y, length);
    float[] level = run.levels;
    float k = layer;
    for (int i = 0; i < length; i++) {
      share[i] *= Math.max(0, 1 - Math.abs(level[i] - k));
    }
    return share;
  }

  /**
   * Reads a run's levels and returns its weights. A small kernel raises the weight of fringe
   * pixels, because it may reach no other pixels of their layer.
   */
  private float[] weights(Plan plan, int x, int y, int length) {
    levels.read(x, y, length, run);
    float[] weights = run.weights;
    float least = Math.min(1, 2.5f / Math.max(1f, (float) plan.reachX() * plan.reachY()));
    for (int i = 0; i < length; i++) {
      weights[i] = Math.max(weights[i], least);
    }
    return weights;
  }

  private void over(int layer, float[] withAllBehind, int length) {
    float[] coverage = blurred[channels];
    float[] level = run.levels;
    float[] weight = run.weights;
    float[] scale = this.scale;
    float[] through = this.through;
    float k = layer;
    for (int i = 0; i < length; i++) {
      scale[i] = Math.max(Math.max(withAllBehind[i], Math.abs(coverage[i])), FAINT);
    }
    // A layer that fades out still hides what is behind it. The gap that it leaves is filled when
    // the canvas is divided by its coverage.
    for (int i = 0; i < length; i++) {
      through[i] = 1 - coverage[i] / scale[i];
      scale[i] = 1 / Math.max(scale[i], FAINT_IF_HIDDEN * Samples.unit(level[i] - k) * weight[i]);
    }
    for (int p = 0; p <= channels; p++) {
      float[] below = canvas.run[p];
      float[] above = blurred[p];
      for (int i = 0; i < length; i++) {
        below[i] = below[i] * through[i] + above[i] * scale[i];
      }
    }
  }

  /** Writes the canvas to the result. */
  void finish(Region tile) {
    int length = tile.width();
    float[] covered = canvas.run[channels];
    for (int y = tile.y(); y < tile.bottom(); y++) {
      canvas.load(tile.x(), y, length);
      if (Samples.least(covered, length) < BARE) {
        context.light().read(tile.x(), y, length, blurred, 0);
        Samples.unweigh(canvas.run, BARE, blurred, scale, length);
      } else {
        for (int c = 0; c < channels; c++) {
          Samples.divide(canvas.run[c], covered, length);
        }
      }
      context.writer().write(tile.x(), y, length, canvas.run, 0);
    }
  }
}
