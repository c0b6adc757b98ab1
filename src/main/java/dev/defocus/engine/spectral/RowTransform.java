package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.CacheLines;
import dev.defocus.engine.loops.ComplexRows;
import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.loops.SpectralLoops;
import dev.defocus.engine.plane.FloatPool;
import java.util.Arrays;

/**
 * A Fourier transform along a batch of a block's rows, on one thread. Each row is cut into leaves
 * of one vector, and the leaves that lie above one another become one row of a second block, whose
 * columns are transformed. So whole vectors move, and nothing is shuffled within them.
 *
 * <p>That stops short of single frequencies: a leaf ends up as a polynomial, and a convolution as a
 * {@linkplain SpectralLoops#multiplyLeaves product} of two of those.
 */
final class RowTransform implements AutoCloseable {
  /** The rows that are transformed together. */
  static final int BATCH = 16;

  private final SpectralLoops loops;
  private final ColumnTransform transform;
  private final int leaf;
  private final int leaves;
  private final int width;
  private final FloatPool.Lease lease;
  private final Rows block;
  private final Rows passing;

  /** For rows of this length, a power of two from 32 up. */
  RowTransform(int length, SpectralLoops loops, FloatPool pool) {
    this.loops = loops;
    this.leaf = loops.leaf();
    this.leaves = length / leaf;
    this.width = BATCH * leaf;
    this.transform = new ColumnTransform(loops, leaves);
    int stride = 2 * (width + CacheLines.FLOATS);
    this.lease = pool.lease(1, (leaves + transform.parts()) * stride + CacheLines.FLOATS);
    this.block = Rows.aligned(lease.planes(), stride)[0];
    this.passing = block.from(leaves);
  }

  /** How many leaves a row has, which is also what a transform there and back multiplies it by. */
  int leaves() {
    return leaves;
  }

  /** The samples in a row of the second block, which are the leaves of one frequency. */
  int width() {
    return width;
  }

  /** The second block. */
  Rows block() {
    return block;
  }

  /** Free for {@link #proceed}'s work to use: two rows like those of the second block. */
  Rows spare() {
    return passing;
  }

  /** Takes in the top batch of rows, as if they were zero from {@code columns} on. */
  void begin(Rows rows, int columns) {
    for (int j = 0; j < transform.partHeight(); j++) {
      for (int part = 0; part < transform.parts(); part++) {
        int x = (part * transform.partHeight() + j) * leaf;
        if (x < columns) {
          loops.copyLeaves(leavesAt(rows, x), passingLeaves(part), BATCH);
        } else {
          Arrays.fill(passing.samples(), passing.at(part), passing.at(part + 1), 0);
        }
      }
      transform.begin(j, passing.every(1, 0), block, width);
    }
  }

  /** Goes on to the frequencies and works on each, and then back if that is wanted. */
  void proceed(ColumnTransform.RowWork work, boolean back) {
    transform.proceed(block, width, 1, work, back ? width : 0);
  }

  /** Puts so many columns back, from {@code first} on and round the end, at the rows' start. */
  void finish(Rows rows, int first, int columns) {
    for (int j = 0; j < transform.partHeight(); j++) {
      transform.finish(j, block, passing.every(1, 0), width);
      for (int part = 0; part < transform.parts(); part++) {
        int x = (transform.rowOf(j, part) * leaf - first) & (leaves * leaf - 1);
        if (x < columns) {
          loops.copyLeaves(passingLeaves(part), leavesAt(rows, x), BATCH);
        }
      }
    }
  }

  private static ComplexRows leavesAt(Rows rows, int x) {
    return new ComplexRows(rows.samples(), rows.start() + x, rows.stride(), rows.stride() / 2);
  }

  private ComplexRows passingLeaves(int part) {
    return new ComplexRows(passing.samples(), passing.at(part), leaf, passing.stride() / 2);
  }

  @Override
  public void close() {
    lease.close();
  }
}
