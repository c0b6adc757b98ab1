package dev.defocus.lens.layers;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.CellSet;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.levels.Cells;
import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.lens.levels.MixedPixels;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.Arrays;

/**
 * Composites blurred layers on a canvas, from far to near. The canvas holds light, and in its last
 * plane how much of each pixel that light covers.
 */
final class LayerStack {
  /** The total coverage below which a pixel's unblurred light fills in for the missing layers. */
  private static final float BARE = 0.02f;

  private static final float[][] NO_LIGHT = {};

  private final RenderContext context;
  private final LevelPlane levels;
  private final MixedPixels mixed;
  private final Canvas canvas;

  /** The blurred share of each pixel that lies in front of the current layer. */
  private final Canvas hidden;

  private final Workers workers;
  private final int channels;
  private final LayerLoops loops;
  private final LevelPlane.Run run = new LevelPlane.Run();

  LayerStack(
      RenderContext context,
      LevelPlane levels,
      MixedPixels mixed,
      Canvas canvas,
      Canvas hidden,
      Workers workers) {
    this.context = context;
    this.levels = levels;
    this.mixed = mixed;
    this.canvas = canvas;
    this.hidden = hidden;
    this.workers = workers;
    this.channels = context.channels();
    this.loops = LayerLoops.of(context.hasVectors());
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
              levels.readCodes(x, y, length, run);
              float[] share = run.weights;
              loops.share(run.codes, length, layer, leastWeight(plan), share);
              mixed.reweigh(
                  x, y, length, into, at, share, near -> Math.max(0, 1 - Math.abs(near - layer)));
              loops.weigh(new LayerLoops.Run(into, at), channels, share, length);
            }),
        region,
        (x, y, length, from, at) -> {
          levels.readCodes(x, y, length, run);
          loops.over(
              new LayerLoops.Run(from, at),
              hidden.at(x, y),
              run.codes,
              layer,
              canvas.at(x, y),
              channels,
              0,
              length);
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
            hidden.run[0],
            cell.x() - region.x(),
            cell.right() - region.x(),
            nearFarther.has(cell.x(), cell.y()) ? 0 : 1);
      }
      for (int y = band.y(); y < band.bottom(); y++) {
        hidden.store(band.x(), y, band.width());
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
              levels.readCodes(x, y, length, run);
              float[] share = run.weights;
              loops.inFront(run.codes, length, layer, leastWeight(plan), share);
              mixed.reweigh(
                  x, y, length, NO_LIGHT, 0, share, near -> Math.clamp(near - layer, 0, 1));
              System.arraycopy(share, 0, into[0], at, length);
            }),
        region,
        (x, y, length, from, at) -> {
          LayerLoops.Run into = hidden.at(x, y);
          System.arraycopy(from[0], at, into.planes()[0], into.at(), length);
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

  /**
   * The least weight of a fringe pixel. A small kernel raises it, because it may reach no other
   * pixels of their layer.
   */
  private static float leastWeight(Plan plan) {
    return Math.min(1, 2.5f / Math.max(1f, (float) plan.reachX() * plan.reachY()));
  }

  /** Writes the finished canvas. */
  void finish(Region tile, RowWriter writer) {
    int length = tile.width();
    float[][] sharp = new float[channels][length];
    float[] missing = new float[length];
    for (int y = tile.y(); y < tile.bottom(); y++) {
      if (!loops.divide(canvas.at(tile.x(), y), channels, BARE, canvas.run, 0, length)) {
        canvas.load(tile.x(), y, length);
        context.light().read(tile.x(), y, length, sharp, 0);
        Samples.unweigh(canvas.run, BARE, sharp, missing, length);
      }
      writer.write(tile.x(), y, length, canvas.run, 0);
    }
  }
}
