package dev.defocus.engine.loops;

/**
 * The inner loops of the spectral pass. They work on complex rows: the first half of a row's stride
 * holds the real parts, and the second half the imaginary ones. Widths are multiples of 16.
 */
public interface SpectralLoops {

  /**
   * One step of a transform down the columns. Of {@code 4 * quarter} rows from {@code first} on,
   * quarter q comes to hold every fourth frequency from q.
   *
   * @param turns for each row j of a quarter, the cosine and sine of 1, 2 and 3 times {@code -2 pi
   *     j / (4 * quarter)}
   */
  void split(Rows rows, int first, int quarter, float[] turns, int width);

  /** Undoes {@link #split}, but for a factor of 4. */
  void merge(Rows rows, int first, int quarter, float[] turns, int width);

  /** Replaces two rows by their sum and difference: a transform of two, and its own inverse. */
  void sumAndDifference(Rows rows, int first, int width);

  /** For one thread's runs of this width, which have this margin at either end. */
  RowFilter rowFilter(int margin, int width);

  /** Filters runs of real numbers in place. */
  @FunctionalInterface
  interface RowFilter {
    /**
     * Result x is centred on input {@code x + margin}. The symmetric taps are given from the centre
     * out to at most that margin.
     */
    void apply(float[] samples, int at, float[] taps);
  }
}
