package dev.defocus.engine.loops;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * {@link Weights} laid out for a row, {@code lanes} outputs at a time. Each block of outputs reads
 * {@code span} inputs from its own start, and each input has a weight for every lane, most of them
 * zero. That spends multiplications to avoid gathering, which costs far more.
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record PackedWeights(int span, int[] starts, float[] weights) {
  public static PackedWeights of(Weights matrix, int lanes) {
    int[] starts = new int[Math.ceilDiv(matrix.count(), lanes)];
    int span =
        IntStream.range(0, starts.length)
            .map(
                block ->
                    matrix.end(Math.min(matrix.count(), (block + 1) * lanes) - 1)
                        - matrix.firsts()[block * lanes])
            .max()
            .orElseThrow();
    Arrays.setAll(
        starts,
        block -> Math.min(matrix.firsts()[block * lanes] - matrix.start(), matrix.span() - span));
    float[] weights = new float[starts.length * span * lanes];
    for (int j = 0; j < matrix.count(); j++) {
      int block = j / lanes;
      int first = block * span + matrix.firsts()[j] - matrix.start() - starts[block];
      for (int k = 0; k < matrix.weights()[j].length; k++) {
        weights[(first + k) * lanes + j % lanes] = (float) matrix.weights()[j][k];
      }
    }
    return new PackedWeights(span, starts, weights);
  }
}
