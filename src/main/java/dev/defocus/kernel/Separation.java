package dev.defocus.kernel;

import dev.defocus.kernel.model.Grids;
import dev.defocus.kernel.model.Lattice;
import dev.defocus.kernel.model.LatticeAxis;
import dev.defocus.kernel.model.PointSpread;
import dev.defocus.kernel.model.SeparableTerms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Takes any kernel apart into real 1-D pairs, by its singular values. So the strongest come first,
 * and no fewer pairs come closer in least squares.
 */
public final class Separation {
  /** What the terms may get wrong in any picture: a sixth of an 8-bit level beside black. */
  private static final double ANY_IMAGE = 5e-5;

  /** What they may get wrong in one weight, over the peak. */
  private static final double ANY_WEIGHT = 1e-4;

  /** Those two are judged on a sample. A singular value bounds every weight that it leaves out. */
  private static final double ANY_VALUE = 1e-2;

  /** A singular value under this share of the first is rounding, and must not be divided by. */
  private static final double NOISE = 1e-10;

  /**
   * One outer product, laid out as a point of light appears. The sizes of the horizontal weights
   * add up to 1.
   *
   * @param error the largest error of a weight, over the peak, if the later terms are left out
   */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  public record Term(float[] vertical, float[] horizontal, float error) {}

  private Separation() {}

  public static List<Term> of(PointSpread spread) {
    if (spread.reachX() + spread.reachY() == 0) {
      return List.of(new Term(new float[] {1}, new float[] {1}, 0));
    }
    return switch (spread) {
      case SeparableTerms terms -> {
        Lattice whole = terms.asLattice();
        yield of(whole, whole);
      }
      case Lattice lattice -> of(lattice, lattice.sample());
    };
  }

  /** The weights are too many to decompose, so the cells are, as {@code seen}'s axes show them. */
  private static List<Term> of(Lattice lattice, Lattice seen) {
    var cells = new DMatrixRMaj(lattice.cells());
    DMatrixRMaj down = measure(seen.down());
    DMatrixRMaj across = measure(seen.across());
    DMatrixRMaj toVertical = CommonOps_DDRM.multTransB(cells, across, null);
    DMatrixRMaj toHorizontal = CommonOps_DDRM.multTransAB(cells, down, null);
    var svd = decomposed(CommonOps_DDRM.mult(down, toVertical, null), true);
    DMatrixRMaj left = svd.getU(null, false);
    DMatrixRMaj right = svd.getV(null, false);
    double[] values = svd.getSingularValues();
    int count = svd.numberOfSingularValues();
    SingularOps_DDRM.descendingOrder(left, false, values, count, right, false);
    double[][] verticals = columns(toVertical, right);
    double[][] horizontals = columns(toHorizontal, left);

    var rest = new Remainder(lattice.sample());
    List<Term> terms = new ArrayList<>();
    for (int k = 0; k < count && values[k] > NOISE * values[0]; k++) {
      if (!rest.shows() && values[k] <= ANY_VALUE * rest.peak) {
        break;
      }
      rest.subtract(verticals[k], horizontals[k], values[k]);
      double[] horizontal = lattice.across().gather(horizontals[k]);
      double size =
          Math.copySign(
              Arrays.stream(horizontal).map(Math::abs).sum(), Arrays.stream(horizontal).sum());
      terms.add(
          new Term(
              scaled(lattice.down().gather(verticals[k]), size / values[k]),
              scaled(horizontal, 1 / size),
              (float) (rest.largest / rest.peak)));
    }
    return terms;
  }

  /** A small matrix that measures a line of cells as the axis's pixels do. */
  private static DMatrixRMaj measure(LatticeAxis axis) {
    var shares =
        new DMatrixRMaj(axis.gatherRows(CommonOps_DDRM.identity(axis.cells()).get2DData()));
    var svd = decomposed(shares, false);
    DMatrixRMaj measure = svd.getV(null, true);
    CommonOps_DDRM.multRows(svd.getSingularValues(), measure);
    return measure;
  }

  private static SingularValueDecomposition_F64<DMatrixRMaj> decomposed(
      DMatrixRMaj matrix, boolean withLeft) {
    var svd = DecompositionFactory_DDRM.svd(withLeft, true, true);
    if (!svd.decompose(matrix)) {
      throw new IllegalStateException("The decomposition did not converge");
    }
    return svd;
  }

  private static double[][] columns(DMatrixRMaj first, DMatrixRMaj second) {
    return CommonOps_DDRM.multTransAB(second, first, null).get2DData();
  }

  private static float[] scaled(double[] taps, double factor) {
    float[] scaled = new float[taps.length];
    for (int i = 0; i < taps.length; i++) {
      scaled[i] = (float) (factor * taps[i]);
    }
    return scaled;
  }

  /** What the terms so far leave of a sample of the weights. */
  private static final class Remainder {
    private final Lattice sample;
    private final double[][] weights;
    private final double light;
    private final double peak;
    private double absoluteSum = Double.POSITIVE_INFINITY;
    private double largest;

    Remainder(Lattice sample) {
      this.sample = sample;
      this.weights = sample.weights();
      this.light = Math.abs(Grids.sum(weights));
      this.peak = Grids.peak(weights);
    }

    boolean shows() {
      return absoluteSum > ANY_IMAGE * light || largest > ANY_WEIGHT * peak;
    }

    void subtract(double[] verticalCells, double[] horizontalCells, double value) {
      double[] vertical = sample.down().gather(verticalCells);
      double[] horizontal = sample.across().gather(horizontalCells);
      absoluteSum = 0;
      largest = 0;
      for (int y = 0; y < vertical.length; y++) {
        double factor = vertical[y] / value;
        for (int x = 0; x < horizontal.length; x++) {
          weights[y][x] -= factor * horizontal[x];
          absoluteSum += Math.abs(weights[y][x]);
          largest = Math.max(largest, Math.abs(weights[y][x]));
        }
      }
    }
  }
}
