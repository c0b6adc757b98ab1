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
 */
record Shrinking(
    GridWeights.Axis across, GridWeights.Axis down, double stepX, Loops loops, FloatPool pool) {
  /** A task's width in samples and its height in results, for the second cache. */
  static final int TASK_WIDTH = 704;

  static final int TASK_HEIGHT = 96;
  private static final int BAND_HEIGHT = 16;

  /** The floats that each thread takes for a plane, if a result reads so many steps. */
  static long scratch(double stepX, int steps, int width) {
    double span = Math.max(TASK_WIDTH, (Math.min(Loops.BLOCK, width) + steps) * stepX);
    return (TASK_HEIGHT + BAND_HEIGHT) * (long) span;
  }

  void fill(CoarsePlanes into, RowReader samples, Workers workers) {
    List<Region> parts = parts(into.region());
    var weights = new GridWeights(across, down, loops.lanes());
    workers.forEach(parts.size(), i -> shrink(weights, samples, parts.get(i), into, workers));
  }

  void run(int channels, RowReader samples, Region region, RowWriter results, Workers workers) {
    List<Region> parts = parts(region);
    var weights = new GridWeights(across, down, loops.lanes());
    workers.forEach(
        parts.size(),
        i -> {
          Region part = parts.get(i);
          try (var lease = pool.lease(channels, CoarsePlanes.length(part))) {
            var shrunk = new CoarsePlanes(part, lease.planes());
            shrink(weights, samples, part, shrunk, workers);
            for (int y = part.y(); y < part.bottom(); y++) {
              results.write(
                  part.x(), y, part.width(), shrunk.planes(), shrunk.from(0, part.x(), y).start());
            }
          }
        });
  }

  private List<Region> parts(Region region) {
    int columns = Math.max(1, (int) (TASK_WIDTH / stepX / Loops.BLOCK)) * Loops.BLOCK;
    return region.split(columns, TASK_HEIGHT);
  }

  private void shrink(
      GridWeights weights, RowReader samples, Region part, CoarsePlanes into, Workers workers) {
    int channels = into.planes().length;
    GridWeights.Across columns = weights.across(part);
    Weights rows = weights.down(part);
    int width = columns.span();
    int stride = Rows.strideFor(width);
    try (var band = pool.lease(channels, BAND_HEIGHT * stride);
        var sums = pool.lease(channels, part.height() * stride + CacheLines.FLOATS)) {
      Rows[] shortened = Rows.aligned(sums.planes(), stride);
      for (int top = rows.start(); top < rows.start() + rows.span(); top += BAND_HEIGHT) {
        workers.checkpoint();
        int bottom = Math.min(top + BAND_HEIGHT, rows.start() + rows.span());
        for (int y = top; y < bottom; y++) {
          samples.read(columns.start(), y, width, band.planes(), (y - top) * stride);
        }
        for (int c = 0; c < channels; c++) {
          for (int n = 0; n < rows.count(); n++) {
            int first = Math.max(top, rows.firsts()[n]);
            int count = Math.min(bottom, rows.end(n)) - first;
            if (count > 0) {
              loops.mixRows(
                  new Rows(band.planes()[c], (first - top) * stride, stride),
                  rows.weights()[n],
                  first - rows.firsts()[n],
                  count,
                  shortened[c].from(n),
                  width);
            }
          }
        }
      }
      for (int c = 0; c < channels; c++) {
        loops.mixColumns(
            shortened[c], columns.packed(), into.from(c, part.x(), part.y()), part.height());
      }
    }
  }
}
