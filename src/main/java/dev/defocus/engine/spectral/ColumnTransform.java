package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.loops.SpectralLoops;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A Fourier transform down the columns of a block, some work on the row of each frequency, and the
 * transform back, all in one walk. The walk is depth first, so the deeper steps find their rows in
 * the cache, and it comes back the way it went, so the frequencies never need sorting.
 */
final class ColumnTransform {
  /** The turns of the step that splits 2^i rows, made when first needed. */
  private static final Map<Integer, float[]> TURNS = new ConcurrentHashMap<>();

  /** What is done to a row while it holds one frequency. */
  @FunctionalInterface
  interface RowWork {
    void apply(int row, int frequency);
  }

  private final SpectralLoops loops;
  private final int height;
  private final float[][] turnsByDepth;

  /** For blocks of this height, a power of two. */
  ColumnTransform(SpectralLoops loops, int height) {
    this.loops = loops;
    this.height = height;
    this.turnsByDepth =
        IntStream.iterate(height, rows -> rows >= 4, rows -> rows / 4)
            .mapToObj(rows -> TURNS.computeIfAbsent(rows, ColumnTransform::turns))
            .toArray(float[][]::new);
  }

  /**
   * Transforms {@code widthIn} columns, works on each row, and transforms {@code widthOut} columns
   * back. They come out multiplied by the height.
   */
  void run(Rows block, int widthIn, RowWork work, int widthOut) {
    new Walk(block, widthIn, work, widthOut).through(0, 0, 0);
  }

  private final class Walk {
    private final Rows block;
    private final int widthIn;
    private final RowWork work;
    private final int widthOut;

    Walk(Rows block, int widthIn, RowWork work, int widthOut) {
      this.block = block;
      this.widthIn = widthIn;
      this.work = work;
      this.widthOut = widthOut;
    }

    /** The rows from {@code first} on hold every 4^depth-th frequency from {@code lowest}. */
    void through(int first, int depth, int lowest) {
      int step = 1 << (2 * depth);
      int rows = height / step;
      if (rows == 1) {
        work.apply(first, lowest);
      } else if (rows == 2) {
        loops.sumAndDifference(block, first, widthIn);
        work.apply(first, lowest);
        work.apply(first + 1, lowest + step);
        loops.sumAndDifference(block, first, widthOut);
      } else {
        loops.split(block, first, rows / 4, turnsByDepth[depth], widthIn);
        for (int quarter = 0; quarter < 4; quarter++) {
          through(first + quarter * rows / 4, depth + 1, lowest + quarter * step);
        }
        loops.merge(block, first, rows / 4, turnsByDepth[depth], widthOut);
      }
    }
  }

  private static float[] turns(int rows) {
    float[] turns = new float[6 * (rows / 4)];
    for (int j = 0; j < rows / 4; j++) {
      for (int q = 1; q < 4; q++) {
        double angle = -2 * Math.PI * q * j / rows;
        turns[6 * j + 2 * q - 2] = (float) StrictMath.cos(angle);
        turns[6 * j + 2 * q - 1] = (float) StrictMath.sin(angle);
      }
    }
    return turns;
  }
}
