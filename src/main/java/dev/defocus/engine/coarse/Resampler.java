package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.Weights;
import dev.defocus.kernel.model.Spline;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Between an axis of pixels and a coarser one whose sample n lies at pixel {@code n * step}. Both
 * ways use a B-spline of degree 7, whose spectrum is all but zero wherever a smooth image would
 * alias.
 */
public record Resampler(double step) {
  public static final Resampler IDENTITY = new Resampler(1);

  /** The width of the spline in coarse samples: its degree plus one. */
  static final int ORDER = 8;

  public boolean isIdentity() {
    return step == 1;
  }

  /** How far, in pixels, shrinking, coarse taps of this reach and enlarging read together. */
  int reach(int coarseReach) {
    return isIdentity() ? coarseReach : (int) Math.ceil((coarseReach + ORDER) * step);
  }

  /** Makes coarse samples [from, to) from pixels. */
  Weights shrinking(int from, int to) {
    if (isIdentity()) {
      return Weights.identity(from, to);
    }
    int[] firsts = new int[to - from];
    double[][] weights = new double[to - from][];
    for (int n = from; n < to; n++) {
      firsts[n - from] = firstPixelOf(n - ORDER / 2);
      weights[n - from] = new double[firstPixelOf(n + ORDER / 2) - firsts[n - from]];
    }
    // Shrinking is enlarging transposed, with each row scaled to sum to 1.
    Weights enlarging = enlarging(firsts[0], firstPixelOf(to - 1 + ORDER / 2));
    for (int pixel = 0; pixel < enlarging.count(); pixel++) {
      for (int k = 0; k < ORDER; k++) {
        int row = enlarging.firsts()[pixel] + k - from;
        if (row >= 0 && row < weights.length) {
          weights[row][firsts[0] + pixel - firsts[row]] = enlarging.weights()[pixel][k];
        }
      }
    }
    for (double[] row : weights) {
      double sum = Arrays.stream(row).sum();
      Arrays.setAll(row, i -> row[i] / sum);
    }
    return new Weights(firsts, weights);
  }

  /** Makes pixels [from, to) from coarse samples. */
  Weights enlarging(int from, int to) {
    if (isIdentity()) {
      return Weights.identity(from, to);
    }
    return sampling(from, to, pixel -> pixel);
  }

  /** Makes results [from, to) from coarse samples, given where each lies among the pixels. */
  Weights sampling(int from, int to, IntToDoubleFunction position) {
    int[] firsts = new int[to - from];
    double[][] weights = new double[to - from][];
    for (int n = from; n < to; n++) {
      double at = position.applyAsDouble(n) / step;
      int cell = (int) Math.floor(at);
      firsts[n - from] = cell - ORDER / 2 + 1;
      weights[n - from] = Spline.weights(ORDER, at - cell);
    }
    return new Weights(firsts, weights);
  }

  /** The first coarse sample that enlarging to a pixel reads. */
  int firstSampleFor(int pixel) {
    return isIdentity() ? pixel : cellOf(pixel) - ORDER / 2 + 1;
  }

  /** How many coarse samples enlarging to pixels [from, to) reads. */
  int samplesFor(int from, int to) {
    return firstSampleFor(to - 1) - firstSampleFor(from) + (isIdentity() ? 1 : ORDER);
  }

  /** The coarse sample at or before a pixel. */
  int cellOf(int pixel) {
    return (int) Math.floor(pixel / step);
  }

  private int firstPixelOf(int cell) {
    // Stepping from a safe guess agrees with cellOf however the division rounds.
    int pixel = (int) Math.floor(cell * step) - 1;
    while (cellOf(pixel) < cell) {
      pixel++;
    }
    return pixel;
  }
}
