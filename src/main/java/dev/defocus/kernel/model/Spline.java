package dev.defocus.kernel.model;

/** Uniform B-splines. They are never negative, and those of a grid add up to exactly 1. */
public final class Spline {
  private Spline() {}

  /**
   * The weights of the {@code order} samples round a position that lies {@code fraction} past
   * sample {@code order / 2 - 1} of them, by the Cox-de Boor recurrence.
   */
  public static double[] weights(int order, double fraction) {
    double[] weights = new double[order];
    weights[0] = 1;
    for (int degree = 1; degree < order; degree++) {
      double share = 1.0 / degree;
      for (int k = degree; k >= 0; k--) {
        weights[k] =
            share
                * ((k == 0 ? 0 : (fraction + degree - k) * weights[k - 1])
                    + (k + 1 - fraction) * weights[k]);
      }
    }
    return weights;
  }
}
