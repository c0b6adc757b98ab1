package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.Weights;
import dev.defocus.kernel.model.LatticeAxis;
import dev.defocus.kernel.model.Spline;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/** One axis of a {@link CoarseFit}. */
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
    int reach = coarseReach(fineReach, resampler);
    var projections = new DMatrixRMaj(reach + 1, fine.length);
    for (int d = -Math.min(fineReach, (int) (ORDER * resampler.step())); d <= fineReach; d++) {
      int cell = resampler.cellOf(d);
      double[] spline = Spline.weights(2 * ORDER, d / resampler.step() - cell);
      for (int n = Math.max(0, cell - ORDER + 1); n <= Math.min(reach, cell + ORDER); n++) {
        for (int t = 0; t < fine.length; t++) {
          projections.add(n, t, spline[n - cell + ORDER - 1] * fine[t][Math.abs(d)]);
        }
      }
    }
    DMatrixRMaj taps = solve(normalMatrix(reach + 1, true), projections);
    double[][] coarse = new double[fine.length][reach + 1];
    for (int t = 0; t < fine.length; t++) {
      for (int n = 0; n <= reach; n++) {
        coarse[t][n] = taps.get(n, t);
      }
    }
    return coarse;
  }

  /** The same for taps with no symmetry: those of each cell of a lattice. */
  static LatticeAxis fit(LatticeAxis fine, Resampler resampler) {
    if (resampler.isIdentity()) {
      return fine;
    }
    int reach = coarseReach(fine.reach(), resampler);
    var projections = new DMatrixRMaj(2 * reach + 1, fine.cells());
    for (int p = 0; p < fine.pixels(); p++) {
      int d = p - fine.reach();
      int cell = resampler.cellOf(d);
      double[] spline = Spline.weights(2 * ORDER, d / resampler.step() - cell);
      double[] shares = fine.shares()[p];
      for (int n = Math.max(-reach, cell - ORDER + 1); n <= Math.min(reach, cell + ORDER); n++) {
        for (int k = 0; k < shares.length; k++) {
          projections.add(
              reach + n, fine.firsts()[p] + k, spline[n - cell + ORDER - 1] * shares[k]);
        }
      }
    }
    return LatticeAxis.dense(solve(normalMatrix(2 * reach + 1, false), projections).get2DData());
  }

  private static int coarseReach(int fineReach, Resampler resampler) {
    return (int) Math.round(fineReach / resampler.step()) + EXTRA_REACH;
  }

  private static DMatrixRMaj solve(DMatrixRMaj normal, DMatrixRMaj projections) {
    var solver = LinearSolverFactory_DDRM.lu(normal.numRows);
    solver.setA(normal);
    var taps = projections.createLike();
    solver.solve(projections, taps);
    return taps;
  }

  /** If the taps are {@code mirrored}, -n and n are one unknown. */
  private static DMatrixRMaj normalMatrix(int unknowns, boolean mirrored) {
    double[] spline = Spline.weights(2 * ORDER, 0);
    double[] correlation = new double[2 * unknowns + spline.length];
    for (int lag = 0; lag < spline.length; lag++) {
      for (int k = lag; k < spline.length; k++) {
        correlation[lag] += spline[k] * spline[k - lag];
      }
    }
    var matrix = new DMatrixRMaj(unknowns, unknowns);
    for (int m = 0; m < unknowns; m++) {
      for (int n = 0; n < unknowns; n++) {
        matrix.set(
            m, n, correlation[Math.abs(m - n)] + (mirrored && n > 0 ? correlation[m + n] : 0));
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
  static Response response(TapSets fine, TapSets coarse, Resampler resampler, double phase) {
    double step = resampler.step();
    int pixel =
        IntStream.range(0, 24 + (int) step)
            .boxed()
            .min(Comparator.comparingDouble(p -> Math.abs(p / step - resampler.cellOf(p) - phase)))
            .orElseThrow();
    Weights enlarging = resampler.enlarging(pixel, pixel + 1);
    int reach = coarse.reach();
    Weights shrinking = resampler.shrinking(enlarging.start() - reach, enlarging.end(0) + reach);
    // Errors vary on the scale of the coarse grid, so three looks in each step see them all.
    int spacing = Math.max(1, (int) (step / 3));
    int count = Math.ceilDiv(shrinking.span(), spacing);
    double[][] exact = new double[fine.count()][count];
    double[][] actual = new double[fine.count()][count];
    for (int t = 0; t < fine.count(); t++) {
      for (int i = 0; i < count; i++) {
        exact[t][i] = fine.at(t, shrinking.start() + i * spacing - pixel);
      }
      for (int n = 0; n < shrinking.count(); n++) {
        double share = 0;
        for (int k = Math.max(0, n - 2 * reach); k <= Math.min(n, enlarging.span() - 1); k++) {
          share += enlarging.weights()[0][k] * coarse.at(t, n - reach - k);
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
