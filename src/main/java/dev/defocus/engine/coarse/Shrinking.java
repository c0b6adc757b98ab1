package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.CacheLines;
import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.loops.Weights;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.work.Workers;
import java.util.List;

/**
 * Makes fewer samples of many. Resampling along a row costs more than down a column, so it is done
 * on the rows that are left.
 *
 * @param stepX about how many samples along a row become one
 * @param stepY the same down a column
 */
record Shrinking(
    GridWeights.Axis across,
    GridWeights.Axis down,
    double stepX,
    double stepY,
    Loops loops,
    FloatPool pool) {
  /**
   * A task's width in samples and its height in results, for the second cache. Shrinking takes
   * twice the width, since long runs of pixels are fetched faster.
   */
  static final int TASK_WIDTH = 704;

  static final int TASK_HEIGHT = 96;
  private static final int BAND_HEIGHT = 32;

  /**
   * The most floats in one plane of a band. Only a very large step makes rows so long that it
   * matters.
   */
  private static final int MAX_BAND_FLOATS = 1 << 20;

  /**
   * The most floats that {@link #fill} takes for one plane of so many results.
   *
   * @param steps how many steps of samples each result reads
   */
  long fillFloats(int steps, int width, int height, int threads) {
    return threads * taskFloats(steps, width, height) + weightFloats(steps, width, height);
  }

  /** The most heap that {@link #run} takes. */
  long runBytes(int channels, int steps, int width, int height, int threads) {
    long results =
        CoarsePlanes.length(
            new Region(0, 0, Math.min(taskColumns(), width), Math.min(TASK_HEIGHT, height)));
    long tasks =
        Math.min(
            threads, (long) Math.ceilDiv(width, taskColumns()) * Math.ceilDiv(height, TASK_HEIGHT));
    return channels
            * FloatPool.bytesForScratch(
                tasks * (taskFloats(steps, width, height) + results), threads)
        + Float.BYTES * weightFloats(steps, width, height);
  }

  private long taskFloats(int steps, int width, int height) {
    int stride = Rows.strideFor((int) ((Math.min(taskColumns(), width) - 1L + steps) * stepX) + 2);
    return Math.min((long) BAND_HEIGHT * stride, Math.max(stride, MAX_BAND_FLOATS))
        + (long) Math.min(TASK_HEIGHT, height) * stride;
  }

  private long weightFloats(int steps, int width, int height) {
    return GridWeights.floats(width, height, stepX, stepY, steps, loops.lanes());
  }

  private int taskColumns() {
    return Math.max(1, (int) (2 * TASK_WIDTH / stepX / Loops.BLOCK)) * Loops.BLOCK;
  }

  void fill(CoarsePlanes into, RowReader samples, Workers workers) {
    List<Region> parts = parts(into.region());
    try (var weights = new GridWeights(across, down, loops.lanes())) {
      workers.forEach(parts.size(), i -> shrink(weights, samples, parts.get(i), into, workers));
    }
  }

  void run(int channels, RowReader samples, Region region, RowWriter results, Workers workers) {
    List<Region> parts = parts(region);
    try (var weights = new GridWeights(across, down, loops.lanes())) {
      workers.forEach(
          parts.size(),
          i -> {
            Region part = parts.get(i);
            try (var lease = pool.lease(channels, CoarsePlanes.length(part))) {
              var shrunk = new CoarsePlanes(part, lease.planes());
              shrink(weights, samples, part, shrunk, workers);
              for (int y = part.y(); y < part.bottom(); y++) {
                results.write(
                    part.x(),
                    y,
                    part.width(),
                    shrunk.planes(),
                    shrunk.from(0, part.x(), y).start());
              }
            }
          });
    }
  }

  private List<Region> parts(Region region) {
    return region.split(taskColumns(), TASK_HEIGHT);
  }

  private void shrink(
      GridWeights weights, RowReader samples, Region part, CoarsePlanes into, Workers workers) {
    int channels = into.planes().length;
    GridWeights.Across columns = weights.across(part);
    Weights rows = weights.down(part);
    int width = columns.span();
    int stride = Rows.strideFor(width);
    int bandHeight = Math.clamp(MAX_BAND_FLOATS / stride, 1, BAND_HEIGHT);
    try (var band = pool.lease(channels, bandHeight * stride + CacheLines.FLOATS);
        var sums = pool.lease(channels, part.height() * stride + CacheLines.FLOATS)) {
      // A reader takes one index for all planes, which were mostly allocated alike.
      int at = CacheLines.firstWhole(band.planes()[0]);
      Rows[] shortened = Rows.aligned(sums.planes(), stride);
      for (int top = rows.start(); top < rows.start() + rows.span(); top += bandHeight) {
        workers.checkpoint();
        int bottom = Math.min(top + bandHeight, rows.start() + rows.span());
        for (int y = top; y < bottom; y++) {
          samples.read(columns.start(), y, width, band.planes(), at + (y - top) * stride);
        }
        for (int c = 0; c < channels; c++) {
          var input = new Rows(band.planes()[c], at, stride);
          loops.mixBand(input, top, bottom, rows, shortened[c], width);
        }
      }
      for (int c = 0; c < channels; c++) {
        loops.mixColumns(
            shortened[c], columns.packed(), into.from(c, part.x(), part.y()), part.height());
      }
    }
  }
}
