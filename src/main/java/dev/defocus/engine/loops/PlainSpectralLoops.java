package dev.defocus.engine.loops;

import java.util.Arrays;

/** The spectral loops in plain Java. */
final class PlainSpectralLoops implements SpectralLoops {
  @Override
  public void split(Rows rows, int first, int quarter, float[] turns, int width) {
    float[] s = rows.samples();
    int half = rows.stride() / 2;
    int apart = quarter * rows.stride();
    for (int j = 0; j < quarter; j++) {
      for (int a = rows.at(first + j); a < rows.at(first + j) + width; a++) {
        transformFour(s, a, apart, half, 1);
        for (int q = 1; q < 4; q++) {
          turn(s, a + q * apart, half, turns[6 * j + 2 * q - 2], turns[6 * j + 2 * q - 1]);
        }
      }
    }
  }

  @Override
  public void merge(Rows rows, int first, int quarter, float[] turns, int width) {
    float[] s = rows.samples();
    int half = rows.stride() / 2;
    int apart = quarter * rows.stride();
    for (int j = 0; j < quarter; j++) {
      for (int a = rows.at(first + j); a < rows.at(first + j) + width; a++) {
        for (int q = 1; q < 4; q++) {
          turn(s, a + q * apart, half, turns[6 * j + 2 * q - 2], -turns[6 * j + 2 * q - 1]);
        }
        transformFour(s, a, apart, half, -1);
      }
    }
  }

  /** The Fourier transform of four complex numbers, forwards if {@code sign} is 1. */
  private static void transformFour(float[] s, int a, int apart, int half, float sign) {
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
  public void sumAndDifference(Rows rows, int first, int width) {
    float[] s = rows.samples();
    for (int part = rows.at(first); part < rows.at(first + 1); part += rows.stride() / 2) {
      for (int a = part; a < part + width; a++) {
        float other = s[a + rows.stride()];
        s[a + rows.stride()] = s[a] - other;
        s[a] += other;
      }
    }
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
