package dev.defocus.engine.loops;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A banded matrix: output j is {@code weights[j]} times the inputs from {@code firsts[j]} on. */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Weights(int[] firsts, double[][] weights) {
  public static Weights identity(int from, int to) {
    double[][] ones = new double[to - from][];
    Arrays.fill(ones, new double[] {1});
    return new Weights(IntStream.range(from, to).toArray(), ones);
  }

  public int count() {
    return firsts.length;
  }

  /** The first input of all. */
  public int start() {
    return firsts[0];
  }

  /** Just past the last input of output j. */
  public int end(int j) {
    return firsts[j] + weights[j].length;
  }

  /** The first output that reads this input or a later one. */
  int firstReading(int input) {
    int output = 0;
    while (output < count() && end(output) <= input) {
      output++;
    }
    return output;
  }

  /** How many inputs there are in all. */
  public int span() {
    return end(count() - 1) - start();
  }
}
