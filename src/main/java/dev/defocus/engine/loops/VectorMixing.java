package dev.defocus.engine.loops;

import static dev.defocus.engine.loops.VectorLoops.LANES;
import static dev.defocus.engine.loops.VectorLoops.SPECIES;
import static dev.defocus.engine.loops.VectorLoops.small;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** The resampling loops of {@link VectorLoops}, which has checked their ranges. */
final class VectorMixing {
  /** How many rows each loop takes at once. Where fewer remain, it repeats the last. */
  static final int ROWS = 4;

  /** As many as enlarging takes, which is then one pass over the sums. */
  static final int MANY_ROWS = 8;

  private VectorMixing() {}

  /**
   * Adds eight rows times their weights to {@code sum}, which starts from zero if {@code first} is
   * 0.
   */
  static void addManyRows(Rows input, int row, double[] weights, int first, Rows sum, int width) {
    float[] in = input.samples();
    int at0 = small(input.at(row));
    int at1 = small(input.at(row + 1));
    int at2 = small(input.at(row + 2));
    int at3 = small(input.at(row + 3));
    int at4 = small(input.at(row + 4));
    int at5 = small(input.at(row + 5));
    int at6 = small(input.at(row + 6));
    int at7 = small(input.at(row + 7));
    var w0 = broadcast(SPECIES, (float) weights[first]);
    var w1 = broadcast(SPECIES, (float) weights[first + 1]);
    var w2 = broadcast(SPECIES, (float) weights[first + 2]);
    var w3 = broadcast(SPECIES, (float) weights[first + 3]);
    var w4 = broadcast(SPECIES, (float) weights[first + 4]);
    var w5 = broadcast(SPECIES, (float) weights[first + 5]);
    var w6 = broadcast(SPECIES, (float) weights[first + 6]);
    var w7 = broadcast(SPECIES, (float) weights[first + 7]);

    float[] out = sum.samples();
    int to = small(sum.start());
    for (int x = 0; x < small(width); x += LANES) {
      var total = first == 0 ? FloatVector.zero(SPECIES) : fromArray(SPECIES, out, to + x);
      total = fromArray(SPECIES, in, at0 + x).fma(w0, total);
      total = fromArray(SPECIES, in, at1 + x).fma(w1, total);
      total = fromArray(SPECIES, in, at2 + x).fma(w2, total);
      total = fromArray(SPECIES, in, at3 + x).fma(w3, total);
      total = fromArray(SPECIES, in, at4 + x).fma(w4, total);
      total = fromArray(SPECIES, in, at5 + x).fma(w5, total);
      total = fromArray(SPECIES, in, at6 + x).fma(w6, total);
      total = fromArray(SPECIES, in, at7 + x).fma(w7, total);
      total.intoArray(out, to + x);
    }
  }

  /** Adds the first {@code count} rows, at most four, times their weights to {@code sum}. */
  static void addRows(
      Rows input, int row, double[] weights, int first, int count, Rows sum, int width) {
    float[] in = input.samples();
    int at0 = small(input.at(row));
    int at1 = small(input.at(row + Math.min(1, count - 1)));
    int at2 = small(input.at(row + Math.min(2, count - 1)));
    int at3 = small(input.at(row + Math.min(3, count - 1)));
    var w0 = broadcast(SPECIES, (float) weights[first]);
    var w1 = broadcast(SPECIES, count > 1 ? (float) weights[first + 1] : 0f);
    var w2 = broadcast(SPECIES, count > 2 ? (float) weights[first + 2] : 0f);
    var w3 = broadcast(SPECIES, count > 3 ? (float) weights[first + 3] : 0f);
    float[] out = sum.samples();
    int to = small(sum.start());
    for (int x = 0; x < small(width); x += LANES) {
      var total = fromArray(SPECIES, in, at0 + x).fma(w0, fromArray(SPECIES, out, to + x));
      total = fromArray(SPECIES, in, at1 + x).fma(w1, total);
      total = fromArray(SPECIES, in, at2 + x).fma(w2, total);
      fromArray(SPECIES, in, at3 + x).fma(w3, total).intoArray(out, to + x);
    }
  }

  /**
   * Adds {@code height} rows to each of {@code count} sums, at most four. {@code weights} has four
   * for each row, and the width is a multiple of two vectors.
   */
  static void addToSums(Rows input, int height, float[] weights, Rows sums, int count, int width) {
    float[] in = input.samples();
    float[] out = sums.samples();
    int stride = input.stride();
    // Where there are fewer sums, the others use the first one's place, and are stored before it.
    int to0 = sums.at(0);
    int to1 = sums.at(count > 1 ? 1 : 0);
    int to2 = sums.at(count > 2 ? 2 : 0);
    int to3 = sums.at(count > 3 ? 3 : 0);
    for (int x = 0; x < width; x += 2 * LANES) {
      var left0 = fromArray(SPECIES, out, to0 + x);
      var left1 = fromArray(SPECIES, out, to1 + x);
      var left2 = fromArray(SPECIES, out, to2 + x);
      var left3 = fromArray(SPECIES, out, to3 + x);
      var right0 = fromArray(SPECIES, out, to0 + x + LANES);
      var right1 = fromArray(SPECIES, out, to1 + x + LANES);
      var right2 = fromArray(SPECIES, out, to2 + x + LANES);
      var right3 = fromArray(SPECIES, out, to3 + x + LANES);
      int at = input.start() + x;
      for (int w = 0; w < ROWS * height; w += ROWS, at += stride) {
        var left = fromArray(SPECIES, in, at);
        var right = fromArray(SPECIES, in, at + LANES);
        var weight = broadcast(SPECIES, weights[w]);
        left0 = left.fma(weight, left0);
        right0 = right.fma(weight, right0);
        weight = broadcast(SPECIES, weights[w + 1]);
        left1 = left.fma(weight, left1);
        right1 = right.fma(weight, right1);
        weight = broadcast(SPECIES, weights[w + 2]);
        left2 = left.fma(weight, left2);
        right2 = right.fma(weight, right2);
        weight = broadcast(SPECIES, weights[w + 3]);
        left3 = left.fma(weight, left3);
        right3 = right.fma(weight, right3);
      }
      left3.intoArray(out, to3 + x);
      right3.intoArray(out, to3 + x + LANES);
      left2.intoArray(out, to2 + x);
      right2.intoArray(out, to2 + x + LANES);
      left1.intoArray(out, to1 + x);
      right1.intoArray(out, to1 + x + LANES);
      left0.intoArray(out, to0 + x);
      right0.intoArray(out, to0 + x + LANES);
    }
  }

  /** Resamples rows {@code row} to {@code last}, at most four, which share each load of weights. */
  static void mixColumns(Rows input, PackedWeights packed, Rows output, int row, int last) {
    float[] in = input.samples();
    float[] out = output.samples();
    float[] weights = packed.weights();
    int span = packed.span();
    int row1 = Math.min(row + 1, last);
    int row2 = Math.min(row + 2, last);
    int row3 = Math.min(row + 3, last);
    for (int block = 0; block < packed.starts().length; block++) {
      int start = packed.starts()[block];
      int at0 = input.at(row) + start;
      int at1 = input.at(row1) + start;
      int at2 = input.at(row2) + start;
      int at3 = input.at(row3) + start;
      var sum0 = FloatVector.zero(SPECIES);
      var sum1 = sum0;
      var sum2 = sum0;
      var sum3 = sum0;
      for (int k = 0; k < span; k++) {
        var w = fromArray(SPECIES, weights, (block * span + k) * LANES);
        sum0 = broadcast(SPECIES, in[at0 + k]).fma(w, sum0);
        sum1 = broadcast(SPECIES, in[at1 + k]).fma(w, sum1);
        sum2 = broadcast(SPECIES, in[at2 + k]).fma(w, sum2);
        sum3 = broadcast(SPECIES, in[at3 + k]).fma(w, sum3);
      }
      sum0.intoArray(out, output.at(row) + block * LANES);
      sum1.intoArray(out, output.at(row1) + block * LANES);
      sum2.intoArray(out, output.at(row2) + block * LANES);
      sum3.intoArray(out, output.at(row3) + block * LANES);
    }
  }
}
