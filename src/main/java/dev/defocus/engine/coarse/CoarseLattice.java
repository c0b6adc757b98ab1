package dev.defocus.engine.coarse;

import dev.defocus.engine.plane.KernelError;
import dev.defocus.kernel.model.Grids;
import dev.defocus.kernel.model.Lattice;
import java.util.Arrays;
import java.util.stream.Stream;

/** The fit of a kernel with no symmetry. */
final class CoarseLattice {
  /** Where a pixel may lie between coarse samples. */
  private static final double[] PHASES = {0, 0.25, 0.5, 0.75};

  private CoarseLattice() {}

  static CoarseFit fit(Lattice fine, Resampler across, Resampler down) {
    var fitted =
        new Lattice(
            fine.cells(), CoarseTaps.fit(fine.across(), across), CoarseTaps.fit(fine.down(), down));
    double[][] weights = fitted.weights();
    // Flat areas must stay exactly as they are.
    double sum = Grids.sum(weights);
    Stream.of(weights).forEach(row -> Arrays.setAll(row, x -> row[x] / sum));
    return new CoarseFit(
        Lattice.ofWeights(weights), across, down, () -> error(fine, fitted, across, down));
  }

  /**
   * A bound, from the errors along the rows of cells and along their columns. The other axis only
   * spreads each of those out, and they are far quicker to find than the error of every weight.
   */
  private static KernelError error(Lattice fine, Lattice fitted, Resampler across, Resampler down) {
    double peak = fine.peak();
    KernelError rows = errorAlongRows(fine, fitted, across, peak);
    KernelError columns = errorAlongRows(fine.transposed(), fitted.transposed(), down, peak);
    return new KernelError(
        rows.anyImage() + columns.anyImage(), rows.brightLight() + columns.brightLight());
  }

  private static KernelError errorAlongRows(
      Lattice fine, Lattice fitted, Resampler resampler, double peak) {
    double[][] rows = fitted.rows();
    var exact =
        new TapSets(
            rows.length,
            fine.reachX(),
            (row, offset) -> fine.across().gather(fine.reachX() + offset, fine.cells()[row]));
    var coarse =
        new TapSets(
            rows.length, fitted.reachX(), (row, offset) -> rows[row][fitted.reachX() + offset]);
    double absoluteSum = 0;
    double[] largest = new double[rows.length];
    for (double phase : PHASES) {
      var response = CoarseTaps.response(exact, coarse, resampler, phase);
      double sum = 0;
      for (int row = 0; row < rows.length; row++) {
        for (int i = 0; i < response.exact()[row].length; i++) {
          double error = Math.abs(response.actual()[row][i] - response.exact()[row][i]);
          sum += error;
          largest[row] = error > largest[row] ? error : largest[row];
        }
      }
      absoluteSum = Math.max(absoluteSum, sum * response.spacing());
    }
    return new KernelError(
        absoluteSum / 2, Arrays.stream(fine.down().gather(largest)).max().orElseThrow() / peak);
  }
}
