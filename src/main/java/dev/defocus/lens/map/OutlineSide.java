package dev.defocus.lens.map;

/** The weighted mean and covariance of the colours on one side of an edge, and its map value. */
final class OutlineSide {
  /** The variance, in linear light, that noise alone gives a channel. */
  private static final double NOISE = 2e-5;

  double weight;
  double value;

  // The mean colour.
  double r;
  double g;
  double b;

  // The covariance of each pair of channels.
  double rr;
  double gg;
  double bb;
  double rg;
  double rb;
  double gb;

  /** Adds a sample whose colour starts at an index of the array. */
  void add(float sample, float[] colours, int at, double share) {
    double red = colours[at];
    double green = colours[at + 1];
    double blue = colours[at + 2];
    weight += share;
    value += share * sample;
    r += share * red;
    g += share * green;
    b += share * blue;
    rr += share * red * red;
    gg += share * green * green;
    bb += share * blue * blue;
    rg += share * red * green;
    rb += share * red * blue;
    gb += share * green * blue;
  }

  /** Turns the sums into means and covariances. */
  void finish() {
    double each = 1 / weight;
    value *= each;
    r *= each;
    g *= each;
    b *= each;
    rr = Math.max(0, rr * each - r * r) + NOISE;
    gg = Math.max(0, gg * each - g * g) + NOISE;
    bb = Math.max(0, bb * each - b * b) + NOISE;
    rg = rg * each - r * g;
    rb = rb * each - r * b;
    gb = gb * each - g * b;
  }

  double variance() {
    return rr + gg + bb;
  }

  /** The standard deviation of a weighted sum of the channels. */
  double deviationAlong(double x, double y, double z) {
    double variance =
        x * x * rr + y * y * gg + z * z * bb + 2 * (x * y * rg + x * z * rb + y * z * gb);
    return Math.sqrt(Math.max(0, variance));
  }
}
