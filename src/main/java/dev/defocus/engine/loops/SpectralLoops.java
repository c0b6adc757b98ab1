package dev.defocus.engine.loops;

/**
 * The inner loops of the spectral pass. They work on complex rows: in a block, the first half of a
 * row's stride holds the real parts, and the second half the imaginary ones. Widths are multiples
 * of 16.
 */
public interface SpectralLoops {

  /** The Fourier transform of two rows: their sum and their difference. */
  void transformTwo(ComplexRows from, ComplexRows to, int width);

  /** The Fourier transform of four rows. Both may be done in place. */
  void transformFour(ComplexRows from, ComplexRows to, int width);

  /**
   * One step of a transform down the columns. Of {@code 4 * quarter} rows from {@code first} on,
   * quarter q is turned by q times an angle, and then every four rows that lie a quarter apart are
   * transformed.
   *
   * @param turns from {@code turn} on, the cosine and sine of -1, -2 and -3 times the angle
   */
  void split(Rows rows, int first, int quarter, float[] turns, int turn, int width);

  /** Undoes {@link #split}, but for a factor of 4. */
  void merge(Rows rows, int first, int quarter, float[] turns, int turn, int width);

  /** How many neighbouring samples stay together when a row is transformed along its length. */
  int leaf();

  /** Copies so many complex leaves. */
  void copyLeaves(ComplexRows from, ComplexRows to, int count);

  /**
   * Multiplies each leaf in the top row of {@code leaves} by its like in {@code factors}. They are
   * polynomials, and a power past the end of a leaf comes round to its start, turned by an angle.
   *
   * @param spare two rows that it may overwrite
   */
  void multiplyLeaves(Rows leaves, Rows factors, float cosine, float sine, Rows spare, int width);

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
