package dev.defocus.engine.loops;

import static dev.defocus.engine.plane.Fma.fma;

import java.util.Arrays;

/** The spectral loops in plain Java. They round as vectors of {@code leaf} floats do. */
record PlainSpectralLoops(int leaf) implements SpectralLoops {
  @Override
  public void transformTwo(ComplexRows from, ComplexRows to, int width) {
    float[] s = from.samples();
    for (int part = 0; part < 2; part++) {
      int a = from.first() + part * from.imaginary();
      int sums = to.first() + part * to.imaginary();
      for (int x = 0; x < width; x++) {
        float first = s[a + x];
        float second = s[a + from.apart() + x];
        to.samples()[sums + x] = first + second;
        to.samples()[sums + to.apart() + x] = first - second;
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
          turnBack(s, a + q * apart, half, turns[turn + 2 * q - 2], turns[turn + 2 * q - 1]);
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
    s[at + half] = fma(real, sine, s[at + half] * cosine);
  }

  private static void turnBack(float[] s, int at, int half, float cosine, float sine) {
    float real = s[at];
    s[at] = fma(real, cosine, s[at + half] * sine);
    s[at + half] = s[at + half] * cosine - real * sine;
  }

  @Override
  public void copyLeaves(ComplexRows from, ComplexRows to, int count) {
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < leaf; k++) {
        to.samples()[to.at(i) + k] = from.samples()[from.at(i) + k];
        to.samples()[to.at(i) + to.imaginary() + k] =
            from.samples()[from.at(i) + from.imaginary() + k];
      }
    }
  }

  @Override
  public void multiplyLeaves(
      Rows leaves, Rows factors, float cosine, float sine, Rows spare, int width) {
    float[] s = leaves.samples();
    float[] f = factors.samples();
    float[] wrapped = spare.samples();
    int half = leaves.stride() / 2;
    int apart = spare.stride();
    for (int x = 0; x < width; x += leaf) {
      for (int k = 0; k < 2 * leaf; k++) {
        wrapped[spare.at(0) + k] = s[leaves.start() + x + k % leaf];
        wrapped[spare.at(1) + k] = s[leaves.start() + half + x + k % leaf];
      }
      for (int k = 0; k < leaf; k++) {
        turn(wrapped, spare.start() + k, apart, cosine, sine);
      }
      for (int power = 0; power < leaf; power++) {
        float realReal = 0;
        float realImaginary = 0;
        float imaginaryReal = 0;
        float imaginaryImaginary = 0;
        for (int k = 0; k < leaf; k++) {
          int at = spare.start() + leaf + power - k;
          float a = f[factors.start() + x + k];
          float b = f[factors.start() + factors.stride() / 2 + x + k];
          realReal = fma(wrapped[at], a, realReal);
          realImaginary = fma(wrapped[at], b, realImaginary);
          imaginaryReal = fma(wrapped[at + apart], a, imaginaryReal);
          imaginaryImaginary = fma(wrapped[at + apart], b, imaginaryImaginary);
        }
        s[leaves.start() + x + power] = realReal - imaginaryImaginary;
        s[leaves.start() + half + x + power] = realImaginary + imaginaryReal;
      }
    }
  }

  @Override
  public RowFilter rowFilter(int margin, int width) {
    // The compiler vectorises a loop that stores to an array only if it uses one index throughout.
    float[] sums = new float[width];
    float[] left = new float[width];
    float[] right = new float[width];
    var chains = new TapChains(margin, leaf);
    return (samples, at, taps) -> {
      Arrays.fill(sums, 0);
      chains.sort(taps.length - 1);
      chains.forEach(
          d -> {
            System.arraycopy(samples, at + margin - d, left, 0, width);
            System.arraycopy(samples, at + margin + d, right, 0, width);
            addPairs(sums, TapChains.tap(taps, d), left, right);
          });
      System.arraycopy(sums, 0, samples, at, width);
    };
  }

  private static void addPairs(float[] sums, float tap, float[] left, float[] right) {
    for (int x = 0; x < sums.length; x++) {
      sums[x] = fma(left[x] + right[x], tap, sums[x]);
    }
  }
}
