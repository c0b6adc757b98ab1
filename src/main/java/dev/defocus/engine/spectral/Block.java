package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.loops.SpectralLoops;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import java.util.Arrays;

/** The planes of one {@link Tile}, on one thread. */
final class Block implements AutoCloseable {
  private final Tile tile;
  private final int half;
  private final int imaginary;
  private final SpectralLoops.RowFilter filter;
  private final FloatPool.Lease lease;
  private final FloatPool.Lease rowLease;
  private final Rows[] planes;

  /** One row of the tile, its halves side by side. */
  private final float[][] row;

  Block(Tile tile, int channels, SpectralLoops loops, FloatPool pool) {
    this.tile = tile;
    this.half = tile.half();
    this.filter = loops.rowFilter(tile.reachX(), half);
    this.imaginary = tile.stride() / 2;
    this.lease = pool.lease(channels, Math.toIntExact(tile.floats()));
    this.rowLease = pool.lease(channels, half + tile.columns());
    this.row = rowLease.planes();
    this.planes = Rows.aligned(lease.planes(), tile.stride());
  }

  /** Reads the tile and its margins. The rest is zero, or an earlier job's data would round in. */
  void fill(RowReader reader) {
    Region read = tile.region().grow(tile.reachX(), tile.reachY());
    int columns = tile.columns();
    for (float[] run : row) {
      Arrays.fill(run, read.width(), half + columns, 0);
    }
    for (int j = 0; j < read.height(); j++) {
      reader.read(read.x(), read.y() + j, read.width(), row, 0);
      for (int c = 0; c < row.length; c++) {
        System.arraycopy(row[c], 0, planes[c].samples(), planes[c].at(j), columns);
        System.arraycopy(row[c], half, planes[c].samples(), planes[c].at(j) + imaginary, columns);
      }
    }
    for (Rows plane : planes) {
      Arrays.fill(plane.samples(), plane.at(read.height()), plane.at(tile.height()), 0);
    }
  }

  /** Convolves one plane. Each half's results come to start where its left margin did. */
  void convolve(int channel, RowFilters filters) {
    Rows plane = planes[channel];
    filters
        .transform()
        .run(
            plane,
            tile.columns(),
            (j, frequency) -> {
              float[] taps = filters.at(frequency);
              for (int at = plane.at(j); at < plane.at(j + 1); at += imaginary) {
                if (taps.length == 0) {
                  Arrays.fill(plane.samples(), at, at + half, 0);
                } else {
                  filter.apply(plane.samples(), at, taps);
                }
              }
            },
            half);
  }

  /** The results for a row of the image, from the tile's left on. The arrays are reused. */
  float[][] results(int y) {
    for (int c = 0; c < row.length; c++) {
      int at = planes[c].at(y - tile.region().y() + tile.reachY());
      System.arraycopy(planes[c].samples(), at, row[c], 0, half);
      System.arraycopy(planes[c].samples(), at + imaginary, row[c], half, half);
    }
    return row;
  }

  @Override
  public void close() {
    lease.close();
    rowLease.close();
  }
}
