package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.CacheLines;
import dev.defocus.engine.loops.ComplexRows;
import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import java.util.Arrays;

/**
 * The planes of one {@link Tile}, on one thread. A row of each part of the block comes or goes
 * together with the others, since the transform's first and last steps do the copying.
 */
final class Block implements AutoCloseable {
  private final Tile tile;
  private final ColumnTransform transform;
  private final int half;
  private final FloatPool.Lease lease;
  private final FloatPool.Lease passingLease;
  private final Rows[] planes;

  /** For each plane, the rows on their way in or out, each with its halves side by side. */
  private final float[][] passing;

  /** Where the rows start in every array of {@link #passing}. */
  private final int passingAt;

  private final int passingStride;

  Block(Tile tile, int channels, ColumnTransform transform, FloatPool pool) {
    this.tile = tile;
    this.transform = transform;
    this.half = tile.half();
    this.passingStride = (half + tile.columns()) | CacheLines.FLOATS;
    this.lease = pool.lease(channels, Math.toIntExact(tile.floats()));
    this.passingLease = pool.lease(channels, transform.parts() * passingStride + CacheLines.FLOATS);
    this.passing = passingLease.planes();
    // Readers and writers take one index for all planes, which were mostly allocated alike.
    this.passingAt = CacheLines.firstWhole(passing[0]);
    this.planes = Rows.aligned(lease.planes(), tile.stride());
  }

  /** Reads the tile and its margins. The rest is zero, or an earlier job's data would round in. */
  void fill(RowReader reader) {
    Region read = tile.region().grow(tile.reachX(), tile.reachY());
    for (int part = 0; part < transform.parts(); part++) {
      clearPassing(part, read.width());
    }
    for (int j = 0; j < transform.partHeight(); j++) {
      for (int part = 0; part < transform.parts(); part++) {
        int y = read.y() + part * transform.partHeight() + j;
        if (y < read.bottom()) {
          reader.read(read.x(), y, read.width(), passing, passingAt + part * passingStride);
        } else {
          clearPassing(part, 0);
        }
      }
      for (int c = 0; c < planes.length; c++) {
        transform.begin(j, passingRows(c), planes[c], tile.columns());
      }
    }
  }

  /** For a {@link BlockFilter}, once the block is filled. */
  Rows plane(int channel) {
    return planes[channel];
  }

  /** Gives every row of the tile's results, out of order. It can be called again. */
  void results(RowWriter writer) {
    Region region = tile.region();
    for (int j = 0; j < transform.partHeight(); j++) {
      for (int c = 0; c < planes.length; c++) {
        transform.finish(j, planes[c], passingRows(c), half);
      }
      for (int part = 0; part < transform.parts(); part++) {
        int y = region.y() - tile.reachY() + transform.rowOf(j, part);
        if (y >= region.y() && y < region.bottom()) {
          writer.write(region.x(), y, region.width(), passing, passingAt + part * passingStride);
        }
      }
    }
  }

  private ComplexRows passingRows(int channel) {
    return new ComplexRows(passing[channel], passingAt, passingStride, half);
  }

  private void clearPassing(int row, int from) {
    for (float[] rows : passing) {
      Arrays.fill(
          rows, passingAt + row * passingStride + from, passingAt + (row + 1) * passingStride, 0);
    }
  }

  @Override
  public void close() {
    lease.close();
    passingLease.close();
  }
}
