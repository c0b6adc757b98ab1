package dev.defocus.lens.render;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.layers.Canvas;
import dev.defocus.lens.layers.HiddenTexture;
import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.lens.map.FittedMap;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.work.Footprint;
import java.util.List;

/** The cost of rendering a picture in layers, tile by tile, as depth, tilt and masks do. */
record LayerCost(BlurSpec spec, Region area) {
  /** Weighting a layer's light and compositing it multiply the time of its convolutions by this. */
  private static final double COMPOSITING = 2.2;

  /**
   * The plans of all layers together hold at most about so many times the weights of the largest.
   */
  private static final int PLANS_OVER_LARGEST = 40;

  /** The time in multiply-adds, if so many layers reach each tile and all have the whole radius. */
  double guessWork(double layersPerTile, Plan plan) {
    Layout layout = spec.source();
    // Every tile reads margins of its own, which at a large radius are most of the work.
    List<Region> tiles = Canvas.tiles(area, plan.reachX());
    return work(layersPerTile * (layout.channels().count() + 1) * plan.work(tiles));
  }

  /** The time in multiply-adds, given that of the layers' convolutions alone. */
  double work(double convolutions) {
    return ModePlan.MAP_WORK * spec.source().pixels() + COMPOSITING * convolutions;
  }

  /** The memory for the level plane, and for the patch or the tile that each thread works on. */
  Footprint memory(Plan plan, int threads) {
    Layout layout = spec.source();
    int channels = layout.channels().count();
    Region canvas = Canvas.largest(layout);
    long plane = FloatPool.bytesFor((long) canvas.width() * canvas.height());
    // Smaller radii have plans of their own, which may need more scratch than the whole radius's.
    // Their blocks include the kernel's margins, which are most of a thin tile's.
    long withMargins =
        (canvas.width() + 2L * plan.reachX()) * (canvas.height() + 2L * plan.reachY());
    long block = FloatPool.bytesFor(Math.min(withMargins, Canvas.MOST_PIXELS)) * 3 / 2;
    long scratch = Math.max(plan.scratchBytes(canvas.width(), canvas.height(), 1), block);
    long tile =
        (channels + 2) * plane + Math.max((channels + 1) * scratch, HiddenTexture.bytes(layout));
    return LevelPlane.memory(layout)
        .plus(Footprint.heap(threads * Math.max(tile, FittedMap.patchBytes(layout))));
  }

  /** The {@link #memory} of a depth of field, which also makes and keeps a plan for every layer. */
  Footprint depthMemory(Plan plan, int threads) {
    long plans =
        (long) PLANS_OVER_LARGEST * Float.BYTES * plan.size()
            + threads * ConvolutionPlans.planningBytes(spec.bokeh());
    return memory(plan, threads).plus(Footprint.heap(plans));
  }
}
