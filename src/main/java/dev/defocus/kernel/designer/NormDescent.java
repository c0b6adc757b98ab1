package dev.defocus.kernel.designer;

import org.jspecify.annotations.Nullable;

/**
 * Lowers the p-norm of a fit's errors. At p = 2 that is least squares, and as p grows it becomes
 * minimax.
 *
 * <p>Newton's step for a p-norm is a weighted least-squares problem. Each step solves it with
 * Levenberg-Marquardt damping for all numbers at once, keeps only the move of the envelopes and
 * frequencies, and solves it again for the weights alone (variable projection). That second solve
 * is what lets it follow the narrow, curved valleys that heavy cancellation makes.
 */
final class NormDescent {
  private static final double[] NONE = {};
  private static final double MAX_DAMPING = 1e5;
  private static final double MIN_DAMPING = 1e-9;

  /** Holds every point near its present value, so that a step cannot ruin those with no weight. */
  private static final double INERTIA = 0.02;

  /** Weights may be this many times the worst error before they count as errors themselves. */
  private static final double LARGEST_WEIGHTS = 3000;

  private final int p;
  private final double weightCost;

  private NormDescent(int p, double weightCost) {
    this.p = p;
    this.weightCost = weightCost;
  }

  /** Takes at most {@code steps}, and stops when they gain less than a {@code tolerance} share. */
  static Fit improve(Fit start, int p, int steps, double tolerance) {
    var descent = new NormDescent(p, Math.max(Fit.WEIGHT_COST, start.worst / LARGEST_WEIGHTS));
    Fit best = start;
    double norm = descent.norm(best);
    double damping = 0.01;
    int idle = 0;
    for (int step = 0; step < steps && damping < MAX_DAMPING && idle < 3; step++) {
      Fit trial = descent.step(best, damping);
      double trialNorm = descent.norm(trial);
      if (trialNorm < norm) {
        idle = trialNorm > norm * (1 - tolerance) ? idle + 1 : 0;
        best = trial;
        norm = trialNorm;
        damping = Math.max(MIN_DAMPING, damping / 4);
      } else {
        damping *= 6;
      }
    }
    return best;
  }

  private double norm(Fit fit) {
    return fit.norm(p, weightCost);
  }

  private Fit step(Fit fit, double damping) {
    int linear = fit.weights.length;
    double[][] slopes = fit.basis.slopes(fit.points, fit.rows, fit.weights);
    LeastSquares all = newtonSystem(fit, fit.rows, slopes, damping);
    for (int j = 0; j < fit.basis.freeCount(); j++) {
      all.penalise(linear + j, Math.sqrt(damping) * fit.worst);
    }
    Basis moved = fit.basis.moved(all.solve(), linear);
    double[][] rows = moved.sample(fit.points);
    return new Fit(fit.points, moved, rows, newtonSystem(fit, rows, null, damping).solve());
  }

  /** The unknowns are the new weights and, where there are slopes, the move of the basis. */
  private LeastSquares newtonSystem(
      Fit fit, double[][] rows, double @Nullable [][] slopes, double damping) {
    int linear = fit.weights.length;
    int unknowns = linear + (slopes == null ? 0 : slopes[0].length);
    var system = new LeastSquares(rows.length + unknowns, unknowns);
    for (int i = 0; i < rows.length; i++) {
      FitPoint point = fit.points.get(i);
      if (point.low() < fit.values[i] && fit.values[i] < point.high()) {
        // An edge must be free to move far more than the ripple.
        continue;
      }
      double weight = point.weight();
      Pull pull = pull(fit.errors[i], fit.worst, damping);
      system.add(
          weight * pull.strength(),
          rows[i],
          slopes == null ? NONE : slopes[i],
          fit.values[i] + pull.change() / weight);
    }
    for (int j = 0; j < linear; j++) {
      double[] unit = new double[unknowns];
      unit[j] = 1;
      Pull pull = pull(weightCost * fit.weights[j], fit.worst, damping);
      system.add(
          weightCost * pull.strength(), unit, NONE, fit.weights[j] + pull.change() / weightCost);
    }
    return system;
  }

  /** How far Newton's method wants one error to change, and how much it cares. */
  private record Pull(double change, double strength) {}

  private Pull pull(double error, double worst, double damping) {
    double share = Math.min(Math.abs(error) / worst, 1 + 20.0 / p);
    double curvature = share < 1e-30 ? 0 : Fit.power(share, p) / (share * share);
    double total = curvature + INERTIA * damping;
    return new Pull(-error * curvature / (total * (p - 1)), Math.sqrt(total));
  }
}
