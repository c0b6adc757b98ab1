package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.Weights;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/** One axis of a {@link CoarseKernel}. */
final class CoarseTaps {
  private static final int ORDER = Resampler.ORDER;

  /** More taps beyond the kernel gain less than a finer grid of the same cost. */
  private static final int EXTRA_REACH = 1;

  private CoarseTaps() {}

  /**
   * The coarse taps that, between shrinking and enlarging, come closest to the given ones in least
   * squares over all positions on the coarse grid.
   *
   * <p>The normal equations need the spline convolved with itself, which is the spline of twice the
   * order: once against the taps, and twice more against itself for the matrix.
   */
  static double[][] fit(double[][] fine, Resampler resampler) {
    if (resampler.isIdentity()) {
      return fine;
    }
    int fineReach = fine[0].length - 1;
    int reach = (int) Math.round(fineReach / resampler.step()) + EXTRA_REACH;
    var projections = new DMatrixRMaj(reach + 1, fine.length);
    for (int d = -Math.min(fineReach, (int) (ORDER * resampler.step())); d <= fineReach; d++) {
      int cell = resampler.cellOf(d);
      double[] spline = Resampler.spline(2 * ORDER, d / resampler.step() - cell);
      for (int n = Math.max(0, cell - ORDER + 1); n <= Math.min(reach, cell + ORDER); n++) {
        for (int t = 0; t < fine.length; t++) {
          projections.add(n, t, spline[n - cell + ORDER - 1] * fine[t][Math.abs(d)]);
        }
      }
    }
    var solver = LinearSolverFactory_DDRM.lu(reach + 1);
    solver.setA(normalMatrix(reach));
    var taps = new DMatrixRMaj(reach + 1, fine.length);
    solver.solve(projections, taps);
    double[][] coarse = new double[fine.length][reach + 1];
    for (int t = 0; t < fine.length; t++) {
      for (int n = 0; n <= reach; n++) {
        coarse[t][n] = taps.get(n, t);
      }
    }
    return coarse;
  }

  /** With taps -n and n as one unknown. */
  private static DMatrixRMaj normalMatrix(int reach) {
    double[] spline = Resampler.spline(2 * ORDER, 0);
    double[] correlation = new double[2 * reach + spline.length];
    for (int lag = 0; lag < spline.length; lag++) {
      for (int k = lag; k < spline.length; k++) {
        correlation[lag] += spline[k] * spline[k - lag];
      }
    }
    var matrix = new DMatrixRMaj(reach + 1, reach + 1);
    for (int m = 0; m <= reach; m++) {
      for (int n = 0; n <= reach; n++) {
        matrix.set(m, n, correlation[Math.abs(m - n)] + (n == 0 ? 0 : correlation[m + n]));
      }
    }
    return matrix;
  }

  /**
   * What each term gives one pixel, exactly and by way of the coarse grid, from inputs that lie
   * {@code spacing} pixels apart.
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  record Response(double[][] exact, double[][] actual, int spacing) {}

  /** The response of the pixel that lies nearest to {@code phase} past a coarse sample. */
  static Response response(double[][] fine, double[][] coarse, Resampler resampler, double phase) {
    double step = resampler.step();
    int pixel =
        IntStream.range(0, 24 + (int) step)
            .boxed()
            .min(Comparator.comparingDouble(p -> Math.abs(p / step - resampler.cellOf(p) - phase)))
            .orElseThrow();
    Weights enlarging = resampler.enlarging(pixel, pixel + 1);
    int reach = coarse[0].length - 1;
    Weights shrinking = resampler.shrinking(enlarging.start() - reach, enlarging.end(0) + reach);
    // Errors vary on the scale of the coarse grid, so three looks in each step see them all.
    int spacing = Math.max(1, (int) (step / 3));
    int count = Math.ceilDiv(shrinking.span(), spacing);
    double[][] exact = new double[fine.length][count];
    double[][] actual = new double[fine.length][count];
    for (int t = 0; t < fine.length; t++) {
      for (int i = 0; i < count; i++) {
        int distance = Math.abs(shrinking.start() + i * spacing - pixel);
        exact[t][i] = distance < fine[t].length ? fine[t][distance] : 0;
      }
      for (int n = 0; n < shrinking.count(); n++) {
        double share = 0;
        for (int k = Math.max(0, n - 2 * reach); k <= Math.min(n, enlarging.span() - 1); k++) {
          share += enlarging.weights()[0][k] * coarse[t][Math.abs(n - reach - k)];
        }
        int first = shrinking.firsts()[n] - shrinking.start();
        for (int i = Math.ceilDiv(first, spacing);
            i * spacing < shrinking.end(n) - shrinking.start();
            i++) {
          actual[t][i] += share * shrinking.weights()[n][i * spacing - first];
        }
      }
    }
    return new Response(exact, actual, spacing);
  }
}
