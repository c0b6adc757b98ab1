package dev.defocus.engine.direct;

import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.plane.Costs;
import java.util.Arrays;
import java.util.List;

/**
 * A weighted sum of the rows from {@code first} on.
 *
 * @param weights after one that is not used, since {@link Loops#mixRows} adds only from the second
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
record Mix(int first, double[] weights) {
  /** Leaves out the zeros at both ends. */
  static Mix of(int first, double[] weights) {
    int from = 0;
    int to = weights.length;
    while (from < to && weights[from] == 0) {
      from++;
    }
    while (from < to && weights[to - 1] == 0) {
      to--;
    }
    double[] kept = new double[1 + to - from];
    System.arraycopy(weights, from, kept, 1, to - from);
    return new Mix(first + from, kept);
  }

  /** For {@link #shifts}: a row's filter, whose taps are laid out as a point of light appears. */
  static Mix ofTaps(double[] taps) {
    double[] reversed = new double[taps.length];
    Arrays.setAll(reversed, i -> taps[taps.length - 1 - i]);
    return of(-(taps.length / 2), reversed);
  }

  /** One row as many, each moved a sample further. */
  static Rows shifts(Rows input, int row) {
    return new Rows(input.samples(), input.at(row), 1);
  }

  /** The floats that these hold, counting what each object costs. */
  static int size(List<Mix> mixes) {
    return mixes.stream().mapToInt(mix -> 2 * mix.weights.length + 10).sum();
  }

  static double work(List<Mix> mixes) {
    return Costs.MIXED_ROW * mixes.stream().mapToInt(mix -> mix.weights.length + 3).sum();
  }

  /** Adds it to the top row of {@code sum}. */
  void add(Loops loops, Rows input, Rows sum, int width) {
    if (weights.length > 1) {
      loops.mixRows(input.from(first), weights, 1, weights.length - 1, sum, width);
    }
  }
}
