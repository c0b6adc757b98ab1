package dev.defocus.kernel.model;

import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A 2-D kernel with no symmetry, laid out as a point of light appears. Its light lies in a grid of
 * cells, and each axis says how pixels share them, so even a huge one is small. Nobody changes the
 * arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Lattice(double[][] cells, LatticeAxis across, LatticeAxis down)
    implements PointSpread {
  /** A sample keeps at least this many pixels on either side, and one for each cell. */
  private static final int SAMPLED = 64;

  /** With a cell for each pixel. */
  public static Lattice ofWeights(double[][] weights) {
    return new Lattice(
        weights, LatticeAxis.identity(weights[0].length), LatticeAxis.identity(weights.length));
  }

  @Override
  public int reachX() {
    return across.reach();
  }

  @Override
  public int reachY() {
    return down.reach();
  }

  /** Every weight, by row and column. */
  public double[][] weights() {
    return down.gatherRows(rows());
  }

  /** The taps along each row of cells. */
  public double[][] rows() {
    return Stream.of(cells).map(across::gather).toArray(double[][]::new);
  }

  /** Mirrored in its diagonal. */
  public Lattice transposed() {
    return new Lattice(
        CommonOps_DDRM.transpose(new DMatrixRMaj(cells), null).get2DData(), down, across);
  }

  /** Enough of its pixels to show every detail. */
  public Lattice sample() {
    return new Lattice(
        cells,
        across.thinned(Math.max(SAMPLED, across.cells())),
        down.thinned(Math.max(SAMPLED, down.cells())));
  }

  /** The largest absolute weight. */
  @Override
  public double peak() {
    return Grids.peak(sample().weights());
  }

  @Override
  public Lattice smoothed(double[] alongRows, double[] alongColumns) {
    return new Lattice(cells, across.smoothed(alongRows), down.smoothed(alongColumns));
  }
}
