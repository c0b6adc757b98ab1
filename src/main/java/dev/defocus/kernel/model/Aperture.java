package dev.defocus.kernel.model;

import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.digest.Sha256;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Locale;

/**
 * An opening of any shape, as the light in each cell of a square grid. A cell shines as a smooth
 * spline, so the outline is soft, the inside is flat, and no weight is negative.
 */
public final class Aperture implements Bokeh {
  private final double[][] cells;
  private final double pitch;

  /** Caches remember this instead of the cells. */
  private final String digest;

  /**
   * Takes over the cells, which add up to 1 and have a middle row and column.
   *
   * @param pitch the side of a cell, in radii
   */
  public Aperture(double[][] cells, double pitch) {
    this.cells = cells;
    this.pitch = pitch;
    this.digest = pitch + " " + cells.length + " " + digestOf(cells);
  }

  private static String digestOf(double[][] cells) {
    MessageDigest digest = Sha256.start();
    var bytes = ByteBuffer.allocate(Double.BYTES * cells[0].length);
    for (double[] row : cells) {
      bytes.asDoubleBuffer().put(row);
      digest.update(bytes.array());
    }
    return Sha256.finish(digest);
  }

  /** How many cells it has. */
  public int size() {
    return cells.length * cells[0].length;
  }

  @Override
  public double extent() {
    return pitch * LatticeAxis.halfWidth(Math.max(cells.length, cells[0].length));
  }

  @Override
  public Lattice spread(double radius, double aspect) {
    return new Lattice(cells, axis(cells[0].length, radius * aspect), axis(cells.length, radius));
  }

  private LatticeAxis axis(int count, double radius) {
    double reach = Math.ceil(LatticeAxis.halfWidth(count) * pitch * radius - 0.5);
    if (reach > PointSpread.MAX_REACH) {
      throw new BadRequestException(
          "radius",
          String.format(
              Locale.ROOT,
              "The aperture would reach %.0f pixels from its centre, and the limit is %d. Lower"
                  + " radius or aspect.",
              reach,
              PointSpread.MAX_REACH));
    }
    return LatticeAxis.ofSplines(count, 2 * (int) reach + 1, 1 / (pitch * radius));
  }

  /** Its light in the middle of a square of pixels. */
  public double[][] picture(int size, double radius, double aspect) {
    return new Lattice(
            cells,
            LatticeAxis.ofSplines(cells[0].length, size, 1 / (pitch * radius * aspect)),
            LatticeAxis.ofSplines(cells.length, size, 1 / (pitch * radius)))
        .weights();
  }

  @Override
  public Aperture turned() {
    double[][] turned = new double[cells.length][cells[0].length];
    for (int y = 0; y < cells.length; y++) {
      double[] row = cells[cells.length - 1 - y];
      Arrays.setAll(turned[y], x -> row[row.length - 1 - x]);
    }
    return new Aperture(turned, pitch);
  }

  @Override
  public Object key() {
    return digest;
  }
}
