package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.ComplexRows;
import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.loops.SpectralLoops;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A Fourier transform down the columns of a block, some work on the row of each frequency, and the
 * transform back, in one walk. The walk is depth first, so the deeper steps find their rows in the
 * cache, and it comes back the way it went, so the frequencies never need sorting.
 *
 * <p>The outermost step cuts the block into two or four parts, so that each has a power of four of
 * rows. It needs no turns, so it is cheap enough to take the place of a copy into the block and out
 * of it.
 */
final class ColumnTransform {
  /** The turns for each height, made when first needed. */
  private static final Map<Integer, float[]> TURNS = new ConcurrentHashMap<>();

  /** What is done to a batch of rows while each holds one frequency, given those of its first. */
  @FunctionalInterface
  interface RowWork {
    void apply(int row, int frequency);
  }

  private final SpectralLoops loops;
  private final int height;
  private final int parts;
  private final float[] turns;

  /** For blocks of this height, a power of two from 2 up. */
  ColumnTransform(SpectralLoops loops, int height) {
    this.loops = loops;
    this.height = height;
    this.parts = Integer.numberOfTrailingZeros(height) % 2 == 0 ? 4 : 2;
    this.turns = TURNS.computeIfAbsent(height, ColumnTransform::turns);
  }

  int parts() {
    return parts;
  }

  int partHeight() {
    return height / parts;
  }

  /** The first step, for row j of each part, which brings those rows into the block. */
  void begin(int j, ComplexRows samples, Rows block, int width) {
    outermost(samples, block.every(partHeight(), j), width);
  }

  /**
   * All steps between the first and the last: on with {@code widthIn} columns, the work on each
   * batch of rows, and back with {@code widthOut} columns.
   *
   * @param batch a power of four, up to the height of a part
   */
  void proceed(Rows block, int widthIn, int batch, RowWork work, int widthOut) {
    var walk = new Walk(block, widthIn, batch, work, widthOut);
    for (int part = 0; part < parts; part++) {
      walk.through(part * partHeight(), partHeight(), part);
    }
  }

  /**
   * The last step, which gives row j of each part, multiplied by the height. See {@link #rowOf}.
   */
  void finish(int j, Rows block, ComplexRows results, int width) {
    outermost(block.every(partHeight(), j), results, width);
  }

  /**
   * The row that one of those results is. A transform undoes itself, but for reversing the order.
   */
  int rowOf(int j, int result) {
    return j + (parts - result) % parts * partHeight();
  }

  private void outermost(ComplexRows from, ComplexRows to, int width) {
    if (parts == 4) {
      loops.transformFour(from, to, width);
    } else {
      loops.transformTwo(from, to, width);
    }
  }

  private final class Walk {
    private final Rows block;
    private final int widthIn;
    private final int batch;
    private final RowWork work;
    private final int widthOut;

    Walk(Rows block, int widthIn, int batch, RowWork work, int widthOut) {
      this.block = block;
      this.widthIn = widthIn;
      this.batch = batch;
      this.work = work;
      this.widthOut = widthOut;
    }

    /**
     * The rows from {@code first} on hold as many evenly spaced frequencies, from {@code lowest}.
     */
    void through(int first, int rows, int lowest) {
      if (rows == batch) {
        splitWhole(first, rows, lowest);
        work.apply(first, lowest);
        mergeWhole(first, rows, lowest);
        return;
      }
      int quarter = rows / 4;
      loops.split(block, first, quarter, turns, turn(rows, lowest), widthIn);
      for (int q = 0; q < 4; q++) {
        through(first + q * quarter, quarter, lowest + q * (height / rows));
      }
      loops.merge(block, first, quarter, turns, turn(rows, lowest), widthOut);
    }

    private void splitWhole(int first, int rows, int lowest) {
      if (rows > 1) {
        loops.split(block, first, rows / 4, turns, turn(rows, lowest), widthIn);
        for (int q = 0; q < 4; q++) {
          splitWhole(first + q * rows / 4, rows / 4, lowest + q * (height / rows));
        }
      }
    }

    private void mergeWhole(int first, int rows, int lowest) {
      if (rows > 1) {
        for (int q = 0; q < 4; q++) {
          mergeWhole(first + q * rows / 4, rows / 4, lowest + q * (height / rows));
        }
        loops.merge(block, first, rows / 4, turns, turn(rows, lowest), widthOut);
      }
    }

    /** Where to find how far the lowest frequency's wave turns from one quarter to the next. */
    private static int turn(int rows, int lowest) {
      return 6 * lowest * (rows / 4);
    }
  }

  private static float[] turns(int height) {
    float[] turns = new float[6 * (height / 4)];
    for (int k = 0; k < height / 4; k++) {
      for (int q = 1; q < 4; q++) {
        double angle = -2 * Math.PI * q * k / height;
        turns[6 * k + 2 * q - 2] = (float) StrictMath.cos(angle);
        turns[6 * k + 2 * q - 1] = (float) StrictMath.sin(angle);
      }
    }
    return turns;
  }
}
