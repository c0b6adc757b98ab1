package dev.defocus.kernel.designer;

import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Design;
import dev.defocus.kernel.model.RadialFunction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The unweighted components of a design in the making, and the free numbers that set them. An
 * envelope is free as its logarithm, which keeps it positive. StrictMath makes every machine find
 * the same design.
 */
final class Basis {
  /** Slower envelopes would leave light beyond the points that are looked at. */
  private static final double MIN_LOG_ENVELOPE = -1.8;

  private static final double MAX_LOG_ENVELOPE = 9;
  private static final double NEGLIGIBLE_EXPONENT = 45;

  private final Design.Method method;
  private final int count;
  private final double[] free;

  private Basis(Design.Method method, int count, double[] free) {
    this.method = method;
    this.count = count;
    this.free = free;
    for (int i = 0; i < free.length; i += 2) {
      free[i] = Math.clamp(free[i], MIN_LOG_ENVELOPE, MAX_LOG_ENVELOPE);
    }
  }

  /** One envelope, and the odd harmonics of one frequency. They stay tied as they move. */
  static Basis harmonic(int count, double envelope, double fundamental) {
    return new Basis(
        Design.Method.FOURIER, count, new double[] {StrictMath.log(envelope), fundamental});
  }

  /** The same components, each free to move on its own. */
  private Basis untied() {
    double[] numbers = new double[2 * count];
    Arrays.setAll(numbers, i -> free[freeIndex(i)] * freeFactor(i));
    return new Basis(Design.Method.EQUIRIPPLE, count, numbers);
  }

  /** Untied, with envelopes that slow towards the last component, as those of the best discs do. */
  Basis tapered() {
    double[] numbers = untied().free;
    for (int k = 1; k < count; k++) {
      numbers[2 * k] += StrictMath.log(1 - 0.7 * StrictMath.pow(k / (count - 1.0), 2.5));
    }
    return new Basis(Design.Method.EQUIRIPPLE, count, numbers);
  }

  /** These components, untied, and one more. */
  Basis plus(double envelope, double frequency) {
    double[] numbers = Arrays.copyOf(untied().free, 2 * count + 2);
    numbers[2 * count] = StrictMath.log(envelope);
    numbers[2 * count + 1] = frequency;
    return new Basis(Design.Method.EQUIRIPPLE, count + 1, numbers);
  }

  Basis moved(double[] step, int from) {
    double[] numbers = new double[free.length];
    Arrays.setAll(numbers, i -> free[i] + step[from + i]);
    return new Basis(method, count, numbers);
  }

  int count() {
    return count;
  }

  int freeCount() {
    return free.length;
  }

  /** Each point's row of real and imaginary parts, component by component. */
  double[][] sample(List<FitPoint> points) {
    double[][] rows = new double[points.size()][2 * count];
    for (int k = 0; k < count; k++) {
      double envelope = envelope(k);
      double frequency = frequency(k);
      for (int i = 0; i < rows.length; i++) {
        double u = points.get(i).u();
        if (envelope * u < NEGLIGIBLE_EXPONENT) {
          double magnitude = StrictMath.exp(-envelope * u);
          rows[i][2 * k] = magnitude * StrictMath.cos(frequency * u);
          rows[i][2 * k + 1] = magnitude * StrictMath.sin(frequency * u);
        }
      }
    }
    return rows;
  }

  /** How the weighted sum at each point changes with each free number. */
  double[][] slopes(List<FitPoint> points, double[][] rows, double[] weights) {
    double[][] slopes = new double[rows.length][free.length];
    for (int k = 0; k < count; k++) {
      double envelope = envelope(k);
      for (int i = 0; i < rows.length; i++) {
        double u = points.get(i).u();
        double real = rows[i][2 * k];
        double imaginary = rows[i][2 * k + 1];
        slopes[i][freeIndex(2 * k)] -=
            envelope * u * (weights[2 * k] * real + weights[2 * k + 1] * imaginary);
        slopes[i][freeIndex(2 * k + 1)] +=
            freeFactor(2 * k + 1) * u * (weights[2 * k + 1] * real - weights[2 * k] * imaginary);
      }
    }
    return slopes;
  }

  /** The components by rising frequency, which is made positive. */
  RadialFunction function(double[] weights, double brightness) {
    return new RadialFunction(
        IntStream.range(0, count)
            .mapToObj(
                k ->
                    new Component(
                        envelope(k),
                        Math.abs(frequency(k)),
                        brightness * weights[2 * k],
                        brightness * weights[2 * k + 1] * Math.copySign(1, frequency(k))))
            .sorted(Comparator.comparingDouble(Component::frequency))
            .toList());
  }

  private double envelope(int k) {
    return StrictMath.exp(free[freeIndex(2 * k)]);
  }

  private double frequency(int k) {
    return free[freeIndex(2 * k + 1)] * freeFactor(2 * k + 1);
  }

  /** The free number behind number i, where 2k is a log envelope and 2k + 1 its frequency. */
  private int freeIndex(int i) {
    return method == Design.Method.FOURIER ? i % 2 : i;
  }

  private int freeFactor(int i) {
    return method == Design.Method.FOURIER && i % 2 == 1 ? i : 1;
  }
}
