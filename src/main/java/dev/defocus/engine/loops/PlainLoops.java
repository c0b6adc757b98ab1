package dev.defocus.engine.loops;

import java.util.Arrays;

/** The loops in plain Java, for a JVM that cannot run the Vector API at speed. */
public final class PlainLoops implements Loops {
  private final String reason;

  public PlainLoops(String reason) {
    this.reason = reason;
  }

  @Override
  public String description() {
    return "plain loops, because " + reason;
  }

  @Override
  public int vectorBits() {
    return 0;
  }

  @Override
  public int groupSize(int remaining) {
    return remaining;
  }

  @Override
  public void convolve(Passes passes, Rows input, Rows sums, int width, int height) {
    float[] scratch = new float[width];
    for (TermGroup group : passes.groups()) {
      float[][] terms = new float[group.size()][width];
      for (int row = 0; row < height; row++) {
        horizontalPass(group, input.samples(), input.at(row), terms, scratch);
        for (int j = 0; j <= passes.reachY(); j++) {
          Arrays.fill(scratch, 0);
          for (int t = 0; t < terms.length; t++) {
            addScaled(scratch, group.vertical()[j][t], terms[t]);
          }
          addTo(sums.samples(), sums.at(row - j), scratch);
          addTo(sums.samples(), sums.at(row + j), scratch);
        }
      }
    }
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void mixRows(Rows input, double[] weights, int first, int count, Rows sum, int width) {
    float[] in = input.samples();
    float[] out = sum.samples();
    int to = sum.start();
    if (first == 0) {
      Arrays.fill(out, to, to + width, 0);
    }
    for (int row = 0; row < count; row++) {
      float weight = (float) weights[first + row];
      int from = input.at(row);
      for (int x = 0; x < width; x++) {
        out[to + x] += weight * in[from + x];
      }
    }
  }

  @Override
  public void mixColumns(Rows input, PackedWeights packed, Rows output, int height) {
    for (int row = 0; row < height; row++) {
      for (int x = 0; x < packed.starts().length; x++) {
        int from = input.at(row) + packed.starts()[x];
        float sum = 0;
        for (int k = 0; k < packed.span(); k++) {
          sum += packed.weights()[x * packed.span() + k] * input.samples()[from + k];
        }
        output.samples()[output.at(row) + x] = sum;
      }
    }
  }

  private static void horizontalPass(
      TermGroup group, float[] input, int at, float[][] terms, float[] scratch) {
    for (int t = 0; t < terms.length; t++) {
      pairs(input, at, group.pivots()[t], terms[t]);
    }
    for (int i = 0; i < group.offsets().length; i++) {
      pairs(input, at, group.offsets()[i], scratch);
      for (int t = 0; t < terms.length; t++) {
        addScaled(terms[t], group.horizontal()[i][t], scratch);
      }
    }
  }

  private static void pairs(float[] input, int at, int distance, float[] pairs) {
    for (int x = 0; x < pairs.length; x++) {
      pairs[x] = input[at + x - distance] + input[at + x + distance];
    }
  }

  private static void addScaled(float[] sum, float factor, float[] addend) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += factor * addend[x];
    }
  }

  private static void addTo(float[] sums, int at, float[] addend) {
    for (int x = 0; x < addend.length; x++) {
      sums[at + x] += addend[x];
    }
  }

  @Override
  public SpectralLoops spectral() {
    return new PlainSpectralLoops();
  }
}
