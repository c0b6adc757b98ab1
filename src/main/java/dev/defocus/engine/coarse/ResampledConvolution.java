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

/**
 * Shrinks, convolves and enlarges, a block at a time so that memory does not grow with the image.
 * Resampling along a row costs more than down a column, so it is always done on the coarse rows.
 */
public record ResampledConvolution(
    Convolution coarse, Resampler across, Resampler down, Loops loops, FloatPool pool)
    implements Convolution {
  /** A block's size in coarse samples. */
  private static final int BLOCK_WIDTH = 736;

  private static final int BLOCK_HEIGHT = 1024;

  /** A resampling task's width in pixels and its height in coarse rows, for the second cache. */
  private static final int TASK_WIDTH = 704;

  private static final int TASK_HEIGHT = 96;
  private static final int BAND_HEIGHT = 16;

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
    int columns = Math.min(across.samplesFor(0, width), BLOCK_WIDTH);
    int rows = Math.min(down.samplesFor(0, height), BLOCK_HEIGHT);
    double blocks =
        (double) across.samplesFor(0, width) * down.samplesFor(0, height) / columns / rows;
    double pixels = (width + 2.0 * reachX()) * (height + 2.0 * reachY()) + (double) width * height;
    // Along a row, every output of a vector meets every input that any of them reads.
    double weights =
        Resampler.ORDER
            + (Resampler.ORDER + loops.lanes() * (1 + 1 / across.step()) / 2) / down.step();
    return Costs.RESAMPLE * weights * pixels
        + 2 * Costs.ROW * (height + reachY())
        + blocks * coarse.work(columns, rows);
  }

  @Override
  public long scratch(int width, int height, int threads) {
    int columns = Math.min(across.samplesFor(0, width), BLOCK_WIDTH + Loops.BLOCK);
    int rows = Math.min(down.samplesFor(0, height), BLOCK_HEIGHT + Resampler.ORDER);
    long task =
        (TASK_HEIGHT + BAND_HEIGHT)
            * (long) Math.max(TASK_WIDTH, (Loops.BLOCK + Resampler.ORDER) * across.step());
    return 2L
            * CoarsePlanes.length(
                new Region(0, 0, columns, rows).grow(coarse.reachX(), coarse.reachY()))
        + Math.max(threads * task, coarse.scratch(columns, rows, threads));
  }

  @Override
  public void run(int channels, RowReader image, Region region, RowWriter result, Workers workers) {
    for (Region block :
        region.split((int) (BLOCK_WIDTH * across.step()), (int) (BLOCK_HEIGHT * down.step()))) {
      var inner =
          new Region(
              across.firstSampleFor(block.x()),
              down.firstSampleFor(block.y()),
              across.samplesFor(block.x(), block.right()),
              down.samplesFor(block.y(), block.bottom()));
      Region outer = inner.grow(coarse.reachX(), coarse.reachY());
      try (var before = pool.lease(channels, CoarsePlanes.length(outer));
          var after = pool.lease(channels, CoarsePlanes.length(inner))) {
        var shrunk = new CoarsePlanes(outer, before.planes());
        var blurred = new CoarsePlanes(inner, after.planes());
        int columns = Math.max(1, (int) (TASK_WIDTH / across.step() / Loops.BLOCK)) * Loops.BLOCK;
        List<Region> coarseParts = outer.split(columns, TASK_HEIGHT);
        var shrinking = new GridWeights(across::shrinking, down::shrinking, loops.lanes());
        workers.forEach(
            coarseParts.size(), i -> shrink(shrinking, image, coarseParts.get(i), shrunk, workers));
        coarse.run(channels, shrunk, inner, blurred, workers);
        List<Region> parts =
            block.split(TASK_WIDTH, (int) Math.min(TASK_HEIGHT * down.step(), 512));
        var enlarging = new GridWeights(across::enlarging, down::enlarging, loops.lanes());
        workers.forEach(parts.size(), i -> enlarge(enlarging, blurred, parts.get(i), result));
      }
    }
  }

  private void shrink(
      GridWeights weights, RowReader image, Region part, CoarsePlanes into, Workers workers) {
    int channels = into.planes().length;
    GridWeights.Across across = weights.across(part);
    Weights down = weights.down(part);
    int width = across.span();
    int stride = Rows.strideFor(width);
    try (var band = pool.lease(channels, BAND_HEIGHT * stride);
        var sums = pool.lease(channels, part.height() * stride + CacheLines.FLOATS)) {
      Rows[] shortened = Rows.aligned(sums.planes(), stride);
      for (int top = down.start(); top < down.start() + down.span(); top += BAND_HEIGHT) {
        workers.checkpoint();
        int bottom = Math.min(top + BAND_HEIGHT, down.start() + down.span());
        for (int y = top; y < bottom; y++) {
          image.read(across.start(), y, width, band.planes(), (y - top) * stride);
        }
        for (int c = 0; c < channels; c++) {
          for (int n = 0; n < down.count(); n++) {
            int first = Math.max(top, down.firsts()[n]);
            int count = Math.min(bottom, down.end(n)) - first;
            if (count > 0) {
              loops.mixRows(
                  new Rows(band.planes()[c], (first - top) * stride, stride),
                  down.weights()[n],
                  first - down.firsts()[n],
                  count,
                  shortened[c].from(n),
                  width);
            }
          }
        }
      }
      for (int c = 0; c < channels; c++) {
        loops.mixColumns(
            shortened[c], across.packed(), into.from(c, part.x(), part.y()), part.height());
      }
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
