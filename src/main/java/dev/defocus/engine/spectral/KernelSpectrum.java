package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.CacheLines;
import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.loops.SpectralLoops;
import dev.defocus.engine.plane.FloatPool;
import java.util.Arrays;

/**
 * A kernel's weights, transformed both ways as blocks of one size are. It takes less time to make
 * than one plane of a block does, so it is not kept beyond a run.
 */
final class KernelSpectrum implements AutoCloseable {
  private final ColumnTransform transform;
  private final int length;
  private final int shift;
  private final SpectralLoops loops;
  private final FloatPool pool;
  private final FloatPool.Lease gains;

  /** For each frequency along a row, the cosine and sine of how far it turns within a leaf. */
  private final float[] turns;

  /** For blocks of this height, whose rows are transformed at this length. */
  KernelSpectrum(float[][] weights, int height, int length, SpectralLoops loops, FloatPool pool) {
    this.transform = new ColumnTransform(loops, height);
    this.length = length;
    // Results come out this far right of where they belong, which must be whole leaves.
    this.shift = Math.ceilDiv(weights[0].length - 1, CacheLines.FLOATS) * CacheLines.FLOATS;
    this.loops = loops;
    this.pool = pool;
    this.gains = pool.lease(1, 2 * height * length);
    this.turns = new float[2 * length / loops.leaf()];
    for (int k = 0; k < turns.length; k += 2) {
      turns[k] = (float) StrictMath.cos(2 * Math.PI * k / turns.length);
      turns[k + 1] = (float) StrictMath.sin(2 * Math.PI * k / turns.length);
    }
    transform(weights, height);
  }

  private void transform(float[][] weights, int height) {
    int columns = shift + CacheLines.FLOATS;
    int stride = 2 * (columns | CacheLines.FLOATS);
    try (var lease = pool.lease(1, height * stride + CacheLines.FLOATS);
        var along = new RowTransform(length, loops, pool)) {
      Rows plane = Rows.aligned(lease.planes(), stride)[0];
      Arrays.fill(plane.samples(), plane.start(), plane.at(height), 0);
      // This makes up for the gain of both transforms.
      float scale = 1f / height / along.leaves();
      for (int j = 0; j < weights.length; j++) {
        int at =
            plane.at(Math.floorMod(j - weights.length / 2, height)) + shift + 1 - weights[j].length;
        for (int i = 0; i < weights[j].length; i++) {
          plane.samples()[at + i] = scale * weights[j][i];
        }
      }
      for (int j = 0; j < transform.partHeight(); j++) {
        transform.begin(j, plane.every(transform.partHeight(), j), plane, columns);
      }
      transform.proceed(
          plane,
          columns,
          RowTransform.BATCH,
          (first, _) -> {
            along.begin(plane.from(first), columns);
            Rows kept = gainsFrom(first, along);
            along.proceed((row, _) -> keep(along.block(), row, kept), false);
          },
          0);
    }
  }

  private static void keep(Rows block, int row, Rows kept) {
    for (int part = 0; part < 2; part++) {
      System.arraycopy(
          block.samples(),
          block.at(row) + part * block.stride() / 2,
          kept.samples(),
          kept.at(row) + part * kept.stride() / 2,
          kept.stride() / 2);
    }
  }

  /** For the batch that starts at a row of the block. */
  private Rows gainsFrom(int first, RowTransform along) {
    return new Rows(gains.planes()[0], 2 * first * length, 2 * along.width());
  }

  BlockFilter filterFor(Tile tile) {
    var along = new RowTransform(length, loops, pool);
    return new BlockFilter() {
      @Override
      public void convolve(Rows plane) {
        transform.proceed(
            plane,
            tile.columns(),
            RowTransform.BATCH,
            (first, _) -> {
              along.begin(plane.from(first), tile.columns());
              multiply(along, gainsFrom(first, along));
              along.finish(plane.from(first), shift, tile.half());
            },
            tile.half());
      }

      @Override
      public void close() {
        along.close();
      }
    };
  }

  private void multiply(RowTransform along, Rows factors) {
    along.proceed(
        (row, frequency) ->
            loops.multiplyLeaves(
                along.block().from(row),
                factors.from(row),
                turns[2 * frequency],
                turns[2 * frequency + 1],
                along.spare(),
                along.width()),
        true);
  }

  @Override
  public void close() {
    gains.close();
  }
}
