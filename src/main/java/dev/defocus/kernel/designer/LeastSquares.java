package dev.defocus.kernel.designer;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/** An overdetermined linear system, built a row at a time and solved by QR. */
final class LeastSquares {
  private final DMatrixRMaj matrix;
  private final DMatrixRMaj targets;
  private int rows;

  LeastSquares(int maxRows, int unknowns) {
    matrix = new DMatrixRMaj(maxRows, unknowns);
    targets = new DMatrixRMaj(maxRows, 1);
  }

  /**
   * Asks, with a weight, that the unknowns times {@code left} then {@code right} give the target.
   */
  void add(double weight, double[] left, double[] right, double target) {
    for (int j = 0; j < matrix.numCols; j++) {
      matrix.unsafe_set(rows, j, weight * (j < left.length ? left[j] : right[j - left.length]));
    }
    targets.set(rows++, weight * target);
  }

  /** Asks, with a weight, that one unknown be zero. */
  void penalise(int unknown, double weight) {
    matrix.set(rows++, unknown, weight);
  }

  /** The best unknowns, or zeros if the system is singular. */
  double[] solve() {
    var solution = new DMatrixRMaj(matrix.numCols, 1);
    matrix.reshape(rows, matrix.numCols, true);
    targets.reshape(rows, 1, true);
    var solver = LinearSolverFactory_DDRM.qr(rows, matrix.numCols);
    if (solver.setA(matrix)) {
      solver.solve(targets, solution);
    }
    return solution.data;
  }
}
