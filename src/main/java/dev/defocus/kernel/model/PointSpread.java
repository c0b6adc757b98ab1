package dev.defocus.kernel.model;

/** The 2-D weights of a {@link Bokeh} at one size. They add up to 1. */
public sealed interface PointSpread permits SeparableTerms, Lattice {
  /** The most taps on one side of the centre. */
  int MAX_REACH = 16_000;

  /** How many columns to either side of the centre have weights. */
  int reachX();

  /** How many rows above and below the centre have weights. */
  int reachY();

  /** The size of the largest weight. */
  double peak();

  /** Convolved along each axis with symmetric taps, given from their centre outwards. */
  PointSpread smoothed(double[] alongRows, double[] alongColumns);
}
