package dev.defocus.kernel.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A 2-D kernel that is symmetric in both axes, as a sum of products of real 1-D taps: {@code
 * weight(x, y) = sum of horizontal[t][|x|] vertical[t][|y|]}. Nobody changes the arrays.
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record SeparableTerms(double[][] horizontal, double[][] vertical) implements PointSpread {
  /** How many points a side {@link #absoluteSum} looks at. */
  private static final int ESTIMATE_POINTS = 64;

  /** Folds the weights into the vertical taps, so that N components are 2N real terms. */
  static SeparableTerms of(
      List<Component> components, List<Taps> across, List<Taps> down, double gain) {
    double[][] horizontal = new double[2 * components.size()][];
    double[][] vertical = new double[2 * components.size()][];
    for (int k = 0; k < components.size(); k++) {
      double cosine = gain * components.get(k).cosine();
      double sine = gain * components.get(k).sine();
      double[] real = down.get(k).real();
      double[] imaginary = down.get(k).imaginary();
      horizontal[2 * k] = across.get(k).real();
      horizontal[2 * k + 1] = across.get(k).imaginary();
      vertical[2 * k] = combine(cosine, real, sine, imaginary);
      vertical[2 * k + 1] = combine(sine, real, -cosine, imaginary);
    }
    return new SeparableTerms(horizontal, vertical);
  }

  private static double[] combine(double a, double[] x, double b, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(i -> a * x[i] + b * y[i]).toArray();
  }

  public int count() {
    return horizontal.length;
  }

  @Override
  public int reachX() {
    return horizontal[0].length - 1;
  }

  @Override
  public int reachY() {
    return vertical[0].length - 1;
  }

  /** The weight at a distance of x columns and y rows, both within reach. */
  public double weight(int x, int y) {
    double weight = 0;
    for (int t = 0; t < count(); t++) {
      weight += horizontal[t][x] * vertical[t][y];
    }
    return weight;
  }

  /** The largest absolute weight on the axes, where a circular kernel takes all its values. */
  @Override
  public double peak() {
    return DoubleStream.concat(
            IntStream.rangeClosed(0, reachX()).mapToDouble(x -> weight(x, 0)),
            IntStream.rangeClosed(0, reachY()).mapToDouble(y -> weight(0, y)))
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  /** The sum of all 2-D weights. */
  public double sum() {
    double sum = 0;
    for (int t = 0; t < count(); t++) {
      sum += sumBothSides(horizontal[t]) * sumBothSides(vertical[t]);
    }
    return sum;
  }

  /** The sum of the 2-D weights' sizes, estimated on a grid where the kernel is large. */
  public double absoluteSum() {
    int stepX = 1 + reachX() / ESTIMATE_POINTS;
    int stepY = 1 + reachY() / ESTIMATE_POINTS;
    double sum = 0;
    for (int y = 0; y <= reachY(); y += stepY) {
      for (int x = 0; x <= reachX(); x += stepX) {
        sum += Math.abs(weight(x, y)) * (x == 0 ? 1 : 2) * (y == 0 ? 1 : 2);
      }
    }
    return sum * stepX * stepY;
  }

  /** The terms with every horizontal and every vertical set of taps transformed. */
  public SeparableTerms map(UnaryOperator<double[]> across, UnaryOperator<double[]> down) {
    return new SeparableTerms(
        Arrays.stream(horizontal).map(across).toArray(double[][]::new),
        Arrays.stream(vertical).map(down).toArray(double[][]::new));
  }

  /** The same weights, with a cell for each term that holds its strength. */
  public Lattice asLattice() {
    double[][] cells = new double[count()][count()];
    for (int t = 0; t < count(); t++) {
      cells[t][t] = largest(horizontal[t]) * largest(vertical[t]);
    }
    SeparableTerms even = map(SeparableTerms::peakingAtOne, SeparableTerms::peakingAtOne);
    return new Lattice(cells, mirrored(even.horizontal), mirrored(even.vertical));
  }

  @Override
  public SeparableTerms smoothed(double[] alongRows, double[] alongColumns) {
    return map(taps -> convolved(taps, alongRows), taps -> convolved(taps, alongColumns));
  }

  private static double[] convolved(double[] taps, double[] others) {
    double[] both = new double[taps.length + others.length - 1];
    for (int i = 1 - taps.length; i < taps.length; i++) {
      for (int j = Math.max(-i, 1 - others.length); j < others.length; j++) {
        both[i + j] += taps[Math.abs(i)] * others[Math.abs(j)];
      }
    }
    return both;
  }

  private static double[] peakingAtOne(double[] taps) {
    double largest = largest(taps);
    return largest == 0 ? taps : DoubleStream.of(taps).map(tap -> tap / largest).toArray();
  }

  private static double largest(double[] taps) {
    return DoubleStream.of(taps).map(Math::abs).max().orElseThrow();
  }

  private static LatticeAxis mirrored(double[][] halves) {
    return LatticeAxis.dense(
        IntStream.range(1 - halves[0].length, halves[0].length)
            .mapToObj(i -> Stream.of(halves).mapToDouble(half -> half[Math.abs(i)]).toArray())
            .toArray(double[][]::new));
  }

  private static double sumBothSides(double[] taps) {
    return 2 * Arrays.stream(taps).sum() - taps[0];
  }
}
