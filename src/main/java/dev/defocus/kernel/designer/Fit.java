package dev.defocus.kernel.designer;

import java.util.List;
import java.util.stream.IntStream;

/** A design in the making: a basis with weights, and its errors at a set of points. */
final class Fit {
  /**
   * A weight counts as an error of this share of itself. Without it, near-twin components would
   * grow huge weights that cancel, and be useless in a shader's floats.
   */
  static final double WEIGHT_COST = 1e-8;

  private static final double[] NONE = {};

  final List<FitPoint> points;
  final Basis basis;
  final double[][] rows;
  final double[] weights;
  final double[] values;
  final double[] errors;
  final double worst;

  Fit(List<FitPoint> points, Basis basis, double[][] rows, double[] weights) {
    this.points = points;
    this.basis = basis;
    this.rows = rows;
    this.weights = weights;
    values = new double[rows.length];
    errors = new double[rows.length];
    double largest = Double.MIN_NORMAL;
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        values[i] += rows[i][j] * weights[j];
      }
      errors[i] = points.get(i).error(values[i]);
      largest = Math.max(largest, Math.abs(errors[i]));
    }
    worst = largest;
  }

  /** The least-squares weights for a basis. */
  static Fit start(List<FitPoint> points, Basis basis) {
    double[][] rows = basis.sample(points);
    var system = new LeastSquares(rows.length + 2 * basis.count(), 2 * basis.count());
    for (int i = 0; i < rows.length; i++) {
      FitPoint point = points.get(i);
      system.add(
          point.low() == point.high() ? point.weight() : 1e-5,
          rows[i],
          NONE,
          (point.low() + point.high()) / 2);
    }
    for (int j = 0; j < 2 * basis.count(); j++) {
      system.penalise(j, 10 * WEIGHT_COST);
    }
    return new Fit(points, basis, rows, system.solve());
  }

  /** The same design at other points. */
  Fit at(List<FitPoint> others) {
    return new Fit(others, basis, basis.sample(others), weights);
  }

  /** The points at which the error peaks near its worst. */
  List<FitPoint> peaks() {
    return IntStream.range(1, errors.length - 1)
        .filter(
            i -> {
              double error = Math.abs(errors[i]);
              return error > 0.9 * worst
                  && error >= Math.abs(errors[i - 1])
                  && error >= Math.abs(errors[i + 1]);
            })
        .mapToObj(points::get)
        .toList();
  }

  /** The p-norm of the errors and of the weights' costs, for p a power of two. */
  double norm(int p, double weightCost) {
    double sum = 0;
    for (double error : errors) {
      sum += power(error / worst, p);
    }
    for (double weight : weights) {
      sum += power(weightCost * weight / worst, p);
    }
    return worst * StrictMath.pow(sum, 1.0 / p);
  }

  /** x to the p, for p a power of two from 2 up. */
  static double power(double x, int p) {
    double result = x;
    for (int reached = 1; reached < p; reached *= 2) {
      // Cutting off here keeps denormal numbers, which are slow, out of the sums.
      result = Math.abs(result) < 1e-60 ? 0 : result * result;
    }
    return result;
  }
}
