package dev.defocus.engine.coarse;

import dev.defocus.engine.plane.KernelError;
import dev.defocus.kernel.model.SeparableTerms;
import java.util.Arrays;

/** The fit of a symmetric kernel. */
final class CoarseKernel {
  /** Where a pixel may lie between coarse samples. The other half of the range mirrors these. */
  private static final double[] PHASES = {0, 0.25, 0.5};

  private CoarseKernel() {}

  static CoarseFit fit(SeparableTerms fine, Resampler across, Resampler down) {
    var fitted =
        new SeparableTerms(
            CoarseTaps.fit(fine.horizontal(), across), CoarseTaps.fit(fine.vertical(), down));
    // Flat areas must stay exactly as they are.
    double gain = fine.sum() / fitted.sum();
    SeparableTerms coarse =
        fitted.map(taps -> taps, taps -> Arrays.stream(taps).map(tap -> gain * tap).toArray());
    return new CoarseFit(coarse, across, down, () -> error(fine, coarse, across, down));
  }

  private static KernelError error(
      SeparableTerms fine, SeparableTerms coarse, Resampler across, Resampler down) {
    double absoluteSum = 0;
    double largest = 0;
    for (double phase : PHASES) {
      var x =
          CoarseTaps.response(
              TapSets.mirrored(fine.horizontal()),
              TapSets.mirrored(coarse.horizontal()),
              across,
              phase);
      var y =
          CoarseTaps.response(
              TapSets.mirrored(fine.vertical()), TapSets.mirrored(coarse.vertical()), down, phase);
      double[] errors = new double[x.exact()[0].length];
      double sum = 0;
      for (int row = 0; row < y.exact()[0].length; row++) {
        Arrays.fill(errors, 0);
        for (int t = 0; t < fine.count(); t++) {
          addDifference(errors, y.actual()[t][row], x.actual()[t], y.exact()[t][row], x.exact()[t]);
        }
        for (double error : errors) {
          sum += Math.abs(error);
          largest = Math.abs(error) > largest ? Math.abs(error) : largest;
        }
      }
      absoluteSum = Math.max(absoluteSum, sum * x.spacing() * y.spacing());
    }
    return new KernelError(absoluteSum / 2, largest / fine.peak());
  }

  private static void addDifference(double[] sum, double a, double[] x, double b, double[] y) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a * x[i] - b * y[i];
    }
  }
}
