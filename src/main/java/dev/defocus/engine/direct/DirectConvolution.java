package dev.defocus.engine.direct;

import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.plane.Convolution;
import dev.defocus.engine.plane.Costs;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.kernel.model.PointSpread;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * Sums neighbouring pixels, tile by tile. A tile streams through in bands of rows, so only a band
 * of input and the unfinished sums around it exist as floats.
 */
public final class DirectConvolution implements Convolution {
  private static final int TILE_WIDTH = 384;
  private static final int BAND_HEIGHT = 32;
  private static final int TILES_PER_THREAD = 4;
  private static final int MIN_SHARED_BLOCKS = 3;

  /** The most unfinished sums in one plane of a tile; tall kernels get narrower tiles. */
  private static final int MAX_SUMS = 1 << 18;

  private static final float[] ZEROS = new float[1024];

  private final BandFilter filter;
  private final FloatPool pool;

  public DirectConvolution(PointSpread spread, Loops loops, FloatPool pool) {
    this.filter = BandFilter.of(spread, loops, pool);
    this.pool = pool;
  }

  @Override
  public int reachX() {
    return filter.reachX();
  }

  @Override
  public int reachY() {
    return filter.reachY();
  }

  @Override
  public int size() {
    return filter.size();
  }

  @Override
  public double work(int width, int height) {
    return (height + 2.0 * reachY())
        * (Costs.ROW + filter.work() * Math.ceilDiv(width, Loops.BLOCK) * Loops.BLOCK);
  }

  @Override
  public long scratch(int width, int height, int threads) {
    long stride = Rows.strideFor(Math.min(width, TILE_WIDTH));
    return threads
        * (Math.min(MAX_SUMS, stride * (2L * reachY() + BAND_HEIGHT))
            + BAND_HEIGHT * (stride + 2L * reachX())
            + stride * filter.scratchRows());
  }

  @Override
  public void run(
      int channels, RowReader reader, Region region, RowWriter writer, Workers workers) {
    int blocks = MAX_SUMS / (2 * filter.reachY() + BAND_HEIGHT) / Loops.BLOCK;
    // Narrow tiles cost only a little more reading, so they are the first way to feed the threads.
    int share =
        Math.max(
            MIN_SHARED_BLOCKS,
            region.width() / (TILES_PER_THREAD * workers.threads() * Loops.BLOCK));
    int width =
        Math.clamp(
            (long) Math.min(blocks, workers.threads() == 1 ? blocks : share) * Loops.BLOCK,
            Loops.BLOCK,
            TILE_WIDTH);
    // Rows above and below a tile are convolved twice, so cut across only to feed every thread.
    int cuts =
        workers.threads() == 1
            ? 1
            : Math.ceilDiv(
                TILES_PER_THREAD * workers.threads(), Math.ceilDiv(region.width(), width));
    int height = Math.max(Math.ceilDiv(region.height(), cuts), 32 * filter.reachY());
    List<Region> tiles = region.split(width, height);
    workers.forEach(
        tiles.size(), index -> runTile(channels, reader, tiles.get(index), writer, workers));
  }

  private void runTile(
      int channels, RowReader reader, Region tile, RowWriter writer, Workers workers) {
    int reachX = filter.reachX();
    int reachY = filter.reachY();
    int inputStride = Rows.strideFor(tile.width()) + 2 * reachX;
    int stride = Rows.strideFor(tile.width());
    int unfinished = 2 * reachY * stride;
    try (var input = pool.lease(channels, BAND_HEIGHT * inputStride);
        var sums = pool.lease(channels, unfinished + BAND_HEIGHT * stride)) {
      for (float[] plane : sums.planes()) {
        Arrays.fill(plane, 0, unfinished, 0);
      }
      for (int top = tile.y() - reachY; top < tile.bottom() + reachY; top += BAND_HEIGHT) {
        workers.checkpoint();
        int rows = Math.min(BAND_HEIGHT, tile.bottom() + reachY - top);
        for (int row = 0; row < rows; row++) {
          reader.read(
              tile.x() - reachX,
              top + row,
              tile.width() + 2 * reachX,
              input.planes(),
              row * inputStride);
        }
        for (int c = 0; c < channels; c++) {
          Arrays.fill(sums.planes()[c], unfinished, unfinished + rows * stride, 0);
          filterLight(
              new Rows(input.planes()[c], reachX, inputStride),
              new Rows(sums.planes()[c], reachY * stride, stride),
              tile.width(),
              rows);
        }
        // The sums start reachY above the band, and their first rows are now complete.
        for (int row = Math.max(0, tile.y() + reachY - top); row < rows; row++) {
          writer.write(tile.x(), top - reachY + row, tile.width(), sums.planes(), row * stride);
        }
        for (float[] plane : sums.planes()) {
          System.arraycopy(plane, rows * stride, plane, 0, unfinished);
        }
      }
    }
  }

  /**
   * Filters a band, leaving out the rows and the columns at each side that only zeros can reach.
   * These passes mostly run beside true black, where that is nearly all of them.
   */
  private void filterLight(Rows input, Rows sums, int width, int height) {
    int reach = filter.reachX();
    for (int top = 0; top < height; top++) {
      int left = width;
      int right = 0;
      int bottom = top;
      for (; bottom < height; bottom++) {
        int start = input.at(bottom);
        int first = firstNotZero(input.samples(), start - reach, start + width + reach);
        if (first < 0) {
          break;
        }
        int last = start + width + reach - 1;
        while (last > first && input.samples()[last] == 0) {
          last--;
        }
        left = Math.min(left, Math.max(0, first - start - reach) / Loops.BLOCK * Loops.BLOCK);
        right = Math.max(right, Math.min(width, last + 1 - start + reach));
      }
      if (left < right) {
        filter.apply(
            input.from(top).shifted(left),
            sums.from(top).shifted(left),
            right - left,
            bottom - top);
      }
      top = bottom;
    }
  }

  /** The index of the first sample in a range that is not 0, or -1. */
  private static int firstNotZero(float[] samples, int from, int to) {
    for (int at = from; at < to; at += ZEROS.length) {
      int count = Math.min(ZEROS.length, to - at);
      int found = Arrays.mismatch(samples, at, at + count, ZEROS, 0, count);
      if (found >= 0) {
        return at + found;
      }
    }
    return -1;
  }
}
