package dev.defocus.engine.loops;

import dev.defocus.engine.plane.Region;

/**
 * The inner loops. Those of the direct passes take each sample's sum in one fixed order, so their
 * results do not depend on how the work was cut up.
 */
public interface Loops {
  /** Loops may round a width up to a multiple of this, so rows must have that room. */
  int BLOCK = Region.BLOCK;

  /** What runs, in words for the log. */
  String description();

  /** The width of a vector, or 0 for plain loops. */
  int vectorBits();

  /** Loops in plain Java that give exactly the same results as these. */
  Loops plain();

  SpectralLoops spectral();

  /**
   * Runs both passes on {@code height} rows of {@code input}, adding each row's share to the rows
   * of {@code sums} within reach of the same row there.
   */
  void convolve(Passes passes, Rows input, Rows sums, int width, int height);

  /** How many outputs {@link #mixColumns} wants packed together. */
  int lanes();

  /**
   * Adds {@code count} rows of {@code input}, times the weights from {@code first} on, to the top
   * row of {@code sum}. The sum starts from zero if {@code first} is 0.
   */
  void mixRows(Rows input, double[] weights, int first, int count, Rows sum, int width);

  /**
   * Adds the input rows from {@code top} up to {@code bottom}, which {@code band} holds, to every
   * row of {@code sums} that reads them. A sum starts from zero at its first input.
   */
  default void mixBand(Rows band, int top, int bottom, Weights weights, Rows sums, int width) {
    int[] firsts = weights.firsts();
    for (int n = weights.firstReading(top); n < firsts.length && firsts[n] < bottom; n++) {
      int first = Math.max(top, firsts[n]);
      int count = Math.min(bottom, weights.end(n)) - first;
      mixRows(
          band.from(first - top),
          weights.weights()[n],
          first - firsts[n],
          count,
          sums.from(n),
          width);
    }
  }

  /** Resamples each of {@code height} rows along its length. */
  void mixColumns(Rows input, PackedWeights weights, Rows output, int height);
}
