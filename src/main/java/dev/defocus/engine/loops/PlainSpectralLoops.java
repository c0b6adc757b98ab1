package dev.defocus.engine.loops;

import java.util.Arrays;

/** The spectral loops in plain Java. */
final class PlainSpectralLoops implements SpectralLoops {
  @Override
  public void transformTwo(ComplexRows from, ComplexRows to, int width) {
    float[] s = from.samples();
    for (int part = 0; part < 2; part++) {
      int a = from.first() + part * from.imaginary();
      int sums = to.first() + part * to.imaginary();
      for (int x = 0; x < width; x++) {
        to.samples()[sums + x] = s[a + x] + s[a + from.apart() + x];
        to.samples()[sums + to.apart() + x] = s[a + x] - s[a + from.apart() + x];
      }
    }
  }

  @Override
  public void transformFour(ComplexRows from, ComplexRows to, int width) {
    float[] s = from.samples();
    for (int q = 0; q < 4; q++) {
      System.arraycopy(s, from.at(q), to.samples(), to.at(q), width);
      System.arraycopy(
          s, from.at(q) + from.imaginary(), to.samples(), to.at(q) + to.imaginary(), width);
    }
    for (int a = to.first(); a < to.first() + width; a++) {
      transformColumn(to.samples(), a, to.apart(), to.imaginary(), -1);
    }
  }

  @Override
  public void split(Rows rows, int first, int quarter, float[] turns, int turn, int width) {
    float[] s = rows.samples();
    int half = rows.stride() / 2;
    int apart = quarter * rows.stride();
    for (int j = 0; j < quarter; j++) {
      for (int a = rows.at(first + j); a < rows.at(first + j) + width; a++) {
        for (int q = 1; q < 4; q++) {
          turn(s, a + q * apart, half, turns[turn + 2 * q - 2], -turns[turn + 2 * q - 1]);
        }
        transformColumn(s, a, apart, half, -1);
      }
    }
  }

  @Override
  public void merge(Rows rows, int first, int quarter, float[] turns, int turn, int width) {
    float[] s = rows.samples();
    int half = rows.stride() / 2;
    int apart = quarter * rows.stride();
    for (int j = 0; j < quarter; j++) {
      for (int a = rows.at(first + j); a < rows.at(first + j) + width; a++) {
        transformColumn(s, a, apart, half, 1);
        for (int q = 1; q < 4; q++) {
          turn(s, a + q * apart, half, turns[turn + 2 * q - 2], turns[turn + 2 * q - 1]);
        }
      }
    }
  }

  /** The Fourier transform of four complex numbers. A {@code sign} of 1 undoes one of -1. */
  private static void transformColumn(float[] s, int a, int apart, int half, float sign) {
    int b = a + apart;
    int c = b + apart;
    int d = c + apart;
    float evenSumR = s[a] + s[c];
    float evenSumI = s[a + half] + s[c + half];
    float evenGapR = s[a] - s[c];
    float evenGapI = s[a + half] - s[c + half];
    float oddSumR = s[b] + s[d];
    float oddSumI = s[b + half] + s[d + half];
    float oddGapR = sign * (s[b] - s[d]);
    float oddGapI = sign * (s[b + half] - s[d + half]);
    s[a] = evenSumR + oddSumR;
    s[a + half] = evenSumI + oddSumI;
    s[b] = evenGapR + oddGapI;
    s[b + half] = evenGapI - oddGapR;
    s[c] = evenSumR - oddSumR;
    s[c + half] = evenSumI - oddSumI;
    s[d] = evenGapR - oddGapI;
    s[d + half] = evenGapI + oddGapR;
  }

  private static void turn(float[] s, int at, int half, float cosine, float sine) {
    float real = s[at];
    s[at] = real * cosine - s[at + half] * sine;
    s[at + half] = real * sine + s[at + half] * cosine;
  }

  @Override
  public RowFilter rowFilter(int margin, int width) {
    // The compiler vectorises a loop that stores to an array only if it uses one index throughout.
    float[] sums = new float[width];
    float[] left = new float[width];
    float[] right = new float[width];
    return (samples, at, taps) -> {
      Arrays.fill(sums, 0);
      for (int d = taps.length - 1; d >= 0; d--) {
        System.arraycopy(samples, at + margin - d, left, 0, width);
        System.arraycopy(samples, at + margin + d, right, 0, width);
        float tap = d == 0 ? taps[0] / 2 : taps[d];
        for (int x = 0; x < width; x++) {
          sums[x] += tap * (left[x] + right[x]);
        }
      }
      System.arraycopy(sums, 0, samples, at, width);
    };
  }
}
