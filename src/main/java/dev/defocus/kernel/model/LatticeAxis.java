package dev.defocus.kernel.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * One axis of a {@link Lattice}: pixel p, counted from the first, gets {@code shares[p]} of the
 * light of the cells from {@code firsts[p]} on. Nobody changes the arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record LatticeAxis(int cells, int[] firsts, double[][] shares) {
  /** The width of a cell's spline, in cells. */
  private static final int ORDER = 8;

  /** Every pixel has a share of every cell. */
  public static LatticeAxis dense(double[][] shares) {
    return new LatticeAxis(shares[0].length, new int[shares.length], shares);
  }

  /** Every pixel is a cell. */
  static LatticeAxis identity(int pixels) {
    double[][] ones = new double[pixels][];
    Arrays.fill(ones, new double[] {1});
    return new LatticeAxis(pixels, IntStream.range(0, pixels).toArray(), ones);
  }

  /** How far from their middle the splines of so many cells reach, in cells. */
  static double halfWidth(int cells) {
    return (cells - 1 + ORDER) / 2.0;
  }

  /** Each pixel gathers the light that falls on it. The pixels and the cells share their middle. */
  static LatticeAxis ofSplines(int cells, int pixels, double cellsInAPixel) {
    IntToDoubleFunction border =
        p ->
            Math.clamp(
                (cells - 1) / 2.0 + (p - pixels / 2.0) * cellsInAPixel, -ORDER, cells + ORDER);
    int[] firsts = new int[pixels];
    double[][] shares = new double[pixels][];
    Border start = Border.at(border.applyAsDouble(0));
    for (int p = 0; p < pixels; p++) {
      Border end = Border.at(border.applyAsDouble(p + 1));
      firsts[p] = Math.clamp(start.first + 1L, 0, cells);
      shares[p] = new double[Math.clamp(end.first + ORDER + 1L, 0, cells) - firsts[p]];
      for (int k = 0; k < shares[p].length; k++) {
        shares[p][k] = Math.max(0, end.passed(firsts[p] + k) - start.passed(firsts[p] + k));
      }
      start = end;
    }
    return new LatticeAxis(cells, firsts, shares);
  }

  /** Where two pixels meet, with the share of each cell from {@code first} on that lies before. */
  private record Border(int first, double[] before) {
    static Border at(double position) {
      int cell = (int) Math.floor(position);
      // A spline's integral is a running sum of the splines of the next order.
      double[] before = Spline.weights(ORDER + 1, position - cell);
      for (int k = ORDER - 1; k >= 0; k--) {
        before[k] += before[k + 1];
      }
      return new Border(cell - ORDER / 2, before);
    }

    double passed(int cell) {
      return cell <= first ? 1 : cell > first + ORDER ? 0 : before[cell - first];
    }
  }

  public int pixels() {
    return firsts.length;
  }

  public int reach() {
    return pixels() / 2;
  }

  /** What a pixel gets from one line of cells. */
  public double gather(int pixel, double[] line) {
    double sum = 0;
    for (int k = 0; k < shares[pixel].length; k++) {
      sum += shares[pixel][k] * line[firsts[pixel] + k];
    }
    return sum;
  }

  /** What every pixel gets from one line of cells. */
  public double[] gather(double[] line) {
    double[] taps = new double[pixels()];
    Arrays.setAll(taps, pixel -> gather(pixel, line));
    return taps;
  }

  /** What every pixel gets from one cell. */
  public double[] tapsOf(int cell) {
    double[] taps = new double[pixels()];
    Arrays.setAll(
        taps,
        p ->
            cell >= firsts[p] && cell < firsts[p] + shares[p].length
                ? shares[p][cell - firsts[p]]
                : 0);
    return taps;
  }

  /** Gathers many lines at once: from a row for each cell, a row for each pixel. */
  public double[][] gatherRows(double[][] rows) {
    double[][] gathered = new double[pixels()][rows[0].length];
    for (int p = 0; p < gathered.length; p++) {
      double[] sum = gathered[p];
      for (int k = 0; k < shares[p].length; k++) {
        double share = shares[p][k];
        double[] row = rows[firsts[p] + k];
        for (int i = 0; i < sum.length; i++) {
          sum[i] += share * row[i];
        }
      }
    }
    return gathered;
  }

  /** With a shorter reach, each offset's light having gone to the nearer one that stands for it. */
  public LatticeAxis folded(int reach, IntUnaryOperator nearer) {
    if (reach() <= reach) {
      return this;
    }
    double[][] folded = new double[2 * reach + 1][cells];
    for (int p = 0; p < pixels(); p++) {
      double[] sum = folded[reach + nearer.applyAsInt(p - reach())];
      for (int k = 0; k < shares[p].length; k++) {
        sum[firsts[p] + k] += shares[p][k];
      }
    }
    return dense(folded);
  }

  /** Only the middle pixel and others at equal steps from it, so many or more on either side. */
  LatticeAxis thinned(int least) {
    int step = Math.max(1, reach() / least);
    int[] kept = IntStream.iterate(reach() % step, p -> p < pixels(), p -> p + step).toArray();
    return new LatticeAxis(
        cells,
        IntStream.of(kept).map(p -> firsts[p]).toArray(),
        IntStream.of(kept).mapToObj(p -> shares[p]).toArray(double[][]::new));
  }

  /** Convolved with symmetric taps, given from their centre outwards. */
  LatticeAxis smoothed(double[] taps) {
    int reach = taps.length - 1;
    double[][] wider = new double[pixels() + 2 * reach][cells()];
    for (int pixel = 0; pixel < pixels(); pixel++) {
      for (int offset = -reach; offset <= reach; offset++) {
        for (int k = 0; k < shares[pixel].length; k++) {
          wider[pixel + reach + offset][firsts[pixel] + k] +=
              taps[Math.abs(offset)] * shares[pixel][k];
        }
      }
    }
    return dense(wider);
  }
}
