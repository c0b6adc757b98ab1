package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.CacheLines;
import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.loops.Weights;
import dev.defocus.engine.plane.Convolution;
import dev.defocus.engine.plane.Costs;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;

/**
 * Shrinks, convolves and enlarges, a block at a time so that memory does not grow with the image.
 * Resampling along a row costs more than down a column, so it is always done on the coarse rows.
 */
public record ResampledConvolution(
    Convolution coarse, Resampler across, Resampler down, Loops loops, FloatPool pool)
    implements Convolution {
  /** A block's size in coarse samples. */
  static final int BLOCK_WIDTH = 736;

  static final int BLOCK_HEIGHT = 1024;

  @Override
  public int reachX() {
    return across.reach(coarse.reachX());
  }

  @Override
  public int reachY() {
    return down.reach(coarse.reachY());
  }

  @Override
  public int size() {
    return coarse.size();
  }

  @Override
  public double work(int width, int height) {
    double pixels = (width + 2.0 * reachX()) * (height + 2.0 * reachY()) + (double) width * height;
    // Along a row, every output of a vector meets every input that any of them reads.
    double weights =
        Resampler.ORDER
            + (Resampler.ORDER + loops.lanes() * (1 + 1 / across.step()) / 2) / down.step();
    return Costs.RESAMPLE * weights * pixels
        + 2 * Costs.ROW * (height + reachY())
        + overBlocks(width, height, coarse::work);
  }

  @Override
  public double reworkBesideBlack(int width, int height) {
    return overBlocks(width, height, coarse::reworkBesideBlack);
  }

  private double overBlocks(int width, int height, ToDoubleBiFunction<Integer, Integer> work) {
    int columns = Math.min(across.samplesFor(0, width), BLOCK_WIDTH);
    int rows = Math.min(down.samplesFor(0, height), BLOCK_HEIGHT);
    double blocks =
        (double) across.samplesFor(0, width) * down.samplesFor(0, height) / columns / rows;
    return blocks * work.applyAsDouble(columns, rows);
  }

  @Override
  public long scratch(int width, int height, int threads) {
    int columns = Math.min(across.samplesFor(0, width), BLOCK_WIDTH + Loops.BLOCK);
    int rows = Math.min(down.samplesFor(0, height), BLOCK_HEIGHT + Resampler.ORDER);
    // Enlarging holds a task's rows at their new width, and the weights of the block's pixels.
    long task =
        (Math.min(rows, Shrinking.TASK_HEIGHT + Resampler.ORDER + 1) + 2L)
            * Rows.strideFor(Math.min(width, Shrinking.TASK_WIDTH));
    long weights =
        GridWeights.floats(
            Math.min(width, columns * across.step()),
            Math.min(height, rows * down.step()),
            1,
            1,
            Resampler.ORDER,
            loops.lanes());
    return scratchOnTheGrid(columns, rows, threads) + threads * task + weights;
  }

  /** The most floats that {@link #onTheGrid} takes for one plane of a region of this size. */
  long scratchOnTheGrid(int columns, int rows, int threads) {
    var inner = new Region(0, 0, columns, rows);
    Region outer = inner.grow(coarse.reachX(), coarse.reachY());
    return CoarsePlanes.length(outer)
        + CoarsePlanes.length(inner)
        + Math.max(
            shrinking().fillFloats(Resampler.ORDER, outer.width(), outer.height(), threads),
            coarse.scratch(columns, rows, threads));
  }

  private Shrinking shrinking() {
    return new Shrinking(
        across::shrinking, down::shrinking, across.step(), down.step(), loops, pool);
  }

  @Override
  public void run(int channels, RowReader image, Region region, RowWriter result, Workers workers) {
    for (Region block : blocks(region)) {
      onTheGrid(
          channels,
          image,
          samplesFor(block),
          (_, blurred) -> enlarge(blurred, block, result, workers),
          workers);
    }
  }

  List<Region> blocks(Region region) {
    return region.split((int) (BLOCK_WIDTH * across.step()), (int) (BLOCK_HEIGHT * down.step()));
  }

  /** The coarse samples that enlarging to these pixels reads. */
  Region samplesFor(Region pixels) {
    return new Region(
        across.firstSampleFor(pixels.x()),
        down.firstSampleFor(pixels.y()),
        across.samplesFor(pixels.x(), pixels.right()),
        down.samplesFor(pixels.y(), pixels.bottom()));
  }

  /**
   * Hands over a region of the coarse grid, before the convolution with its margins, and after it.
   */
  void onTheGrid(
      int channels,
      RowReader image,
      Region inner,
      BiConsumer<CoarsePlanes, CoarsePlanes> use,
      Workers workers) {
    Region outer = inner.grow(coarse.reachX(), coarse.reachY());
    try (var before = pool.lease(channels, CoarsePlanes.length(outer));
        var after = pool.lease(channels, CoarsePlanes.length(inner))) {
      var shrunk = new CoarsePlanes(outer, before.planes());
      var blurred = new CoarsePlanes(inner, after.planes());
      shrinking().fill(shrunk, image, workers);
      coarse.run(channels, shrunk, inner, blurred, workers);
      use.accept(shrunk, blurred);
    }
  }

  void enlarge(CoarsePlanes from, Region block, RowWriter result, Workers workers) {
    List<Region> parts =
        block.split(Shrinking.TASK_WIDTH, (int) Math.min(Shrinking.TASK_HEIGHT * down.step(), 512));
    try (var weights = new GridWeights(across::enlarging, down::enlarging, loops.lanes())) {
      workers.forEach(parts.size(), i -> enlarge(weights, from, parts.get(i), result));
    }
  }

  private void enlarge(GridWeights weights, CoarsePlanes from, Region part, RowWriter result) {
    int channels = from.planes().length;
    GridWeights.Across across = weights.across(part);
    Weights down = weights.down(part);
    int stride = Rows.strideFor(part.width());
    try (var wide = pool.lease(channels, down.span() * stride + CacheLines.FLOATS);
        var row = pool.lease(channels, stride)) {
      Rows[] widened = Rows.aligned(wide.planes(), stride);
      for (int c = 0; c < channels; c++) {
        loops.mixColumns(
            from.from(c, across.start(), down.start()), across.packed(), widened[c], down.span());
      }
      for (int j = 0; j < part.height(); j++) {
        for (int c = 0; c < channels; c++) {
          loops.mixRows(
              widened[c].from(down.firsts()[j] - down.start()),
              down.weights()[j],
              0,
              down.weights()[j].length,
              new Rows(row.planes()[c], 0, stride),
              part.width());
        }
        result.write(part.x(), part.y() + j, part.width(), row.planes(), 0);
      }
    }
  }
}
