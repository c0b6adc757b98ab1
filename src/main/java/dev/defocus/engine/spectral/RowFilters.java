package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.CacheLines;
import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.loops.SpectralLoops;
import dev.defocus.engine.plane.KernelError;
import dev.defocus.kernel.model.SeparableTerms;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * For blocks of one height, the horizontal filter of each vertical frequency. At frequency w a
 * term's vertical pass only multiplies by a real number V(w), so the terms' horizontal taps add up,
 * each times its V(w), to one filter.
 */
final class RowFilters {
  /** Halvings of the range of thresholds. Each more gains under 1% of the taps. */
  private static final int BISECTIONS = 6;

  /** No tolerance is tight enough to need taps under 2 to the minus this of the largest. */
  private static final int OCTAVES = 28;

  private final ColumnTransform transform;
  private final int height;

  /** From frequency 0 to half the height; the rest mirror them. */
  private final float[][] taps;

  private RowFilters(ColumnTransform transform, int height, float[][] taps) {
    this.transform = transform;
    this.height = height;
    this.taps = taps;
  }

  static RowFilters exact(SeparableTerms terms, int height, SpectralLoops loops) {
    double[] cosines = new double[height];
    Arrays.setAll(cosines, i -> StrictMath.cos(2 * Math.PI * i / height));
    double[] wave = new double[terms.reachY() + 1];
    double[] sum = new double[terms.reachX() + 1];
    float[][] taps = new float[height / 2 + 1][sum.length];
    for (int frequency = 0; frequency < taps.length; frequency++) {
      for (int y = 0; y < wave.length; y++) {
        // Dividing by the height here makes up for the transform's gain.
        wave[y] = (y == 0 ? 1.0 : 2.0) / height * cosines[(y * frequency) & (height - 1)];
      }
      Arrays.fill(sum, 0);
      for (int t = 0; t < terms.count(); t++) {
        addScaled(sum, dot(wave, terms.vertical()[t]), terms.horizontal()[t]);
      }
      for (int x = 0; x < sum.length; x++) {
        taps[frequency][x] = (float) sum[x];
      }
    }
    return new RowFilters(new ColumnTransform(loops, height), height, taps);
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void addScaled(double[] sum, double factor, double[] addend) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * addend[i];
    }
  }

  /**
   * These filters without as many faint outer taps as the measured error allows. A soft edge has
   * next to nothing at high frequencies, so most of their filters go altogether.
   */
  RowFilters trimmed(KernelError allowed, double peak) {
    float largest = 0;
    for (float tap : taps[0]) {
      largest = Math.max(largest, Math.abs(tap));
    }
    RowFilters best = this;
    double low = -OCTAVES;
    double high = -OCTAVES / 4.0;
    for (int i = 0; i < BISECTIONS; i++) {
      double middle = (low + high) / 2;
      RowFilters candidate = without(largest * StrictMath.pow(2, middle));
      if (allowed.covers(errorOf(candidate, peak))) {
        best = candidate;
        low = middle;
      } else {
        high = middle;
      }
    }
    return best;
  }

  private RowFilters without(double faint) {
    float[][] kept = taps.clone();
    // Frequency 0 stays whole, so that flat areas stay as they are.
    for (int frequency = 1; frequency < kept.length; frequency++) {
      int length = taps[frequency].length;
      while (length > 0 && Math.abs(taps[frequency][length - 1]) < faint) {
        length--;
      }
      kept[frequency] = Arrays.copyOf(taps[frequency], length);
    }
    return new RowFilters(transform, height, kept);
  }

  /** Transforms the dropped taps back, which gives the error of every 2-D weight in a block. */
  private KernelError errorOf(RowFilters shorter, double peak) {
    int columns = taps[0].length;
    int width = Math.ceilDiv(columns, CacheLines.FLOATS) * CacheLines.FLOATS;
    var errors = new Rows(new float[2 * width * height], 0, 2 * width);
    transform.proceed(
        errors,
        0,
        1,
        (row, frequency) -> {
          int kept = shorter.at(frequency).length;
          System.arraycopy(
              at(frequency), kept, errors.samples(), errors.at(row) + kept, columns - kept);
        },
        width);
    var results = new Rows(new float[2 * width * transform.parts()], 0, 2 * width);
    double sum = 0;
    float largest = 0;
    for (int j = 0; j < transform.partHeight(); j++) {
      transform.finish(j, errors, results.every(1, 0), width);
      for (int part = 0; part < transform.parts(); part++) {
        for (int x = 0; x < columns; x++) {
          float error = Math.abs(results.samples()[results.at(part) + x]);
          sum += error * (x == 0 ? 1 : 2);
          largest = error > largest ? error : largest;
        }
      }
    }
    return new KernelError(sum / 2, largest / peak);
  }

  BlockFilter filterFor(Tile tile, SpectralLoops loops) {
    int half = tile.half();
    SpectralLoops.RowFilter filter = loops.rowFilter(tile.reachX(), half);
    return plane ->
        transform.proceed(
            plane,
            tile.columns(),
            1,
            (j, frequency) -> {
              float[] kept = at(frequency);
              for (int at = plane.at(j); at < plane.at(j + 1); at += plane.stride() / 2) {
                if (kept.length == 0) {
                  Arrays.fill(plane.samples(), at, at + half, 0);
                } else {
                  filter.apply(plane.samples(), at, kept);
                }
              }
            },
            half);
  }

  /** The taps from the centre outwards. With none, the frequency is dropped. */
  float[] at(int frequency) {
    return taps[Math.min(frequency, height - frequency)];
  }

  /** The mean number of taps over all frequencies. */
  double meanLength() {
    return IntStream.range(0, height)
        .map(frequency -> at(frequency).length)
        .average()
        .orElseThrow();
  }

  /** The floats that it holds, counting what each array costs. */
  int size() {
    return Stream.of(taps).mapToInt(row -> row.length + 6).sum();
  }
}
