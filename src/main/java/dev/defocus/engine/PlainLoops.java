package dev.defocus.engine;

import java.util.Arrays;

/** The loops in plain Java, for a JVM that cannot run the Vector API at speed. */
final class PlainLoops implements Loops {
  private final String reason;

  PlainLoops(String reason) {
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
            addScaled(scratch, group.vertical()[j * terms.length + t], terms[t]);
          }
          addTo(sums.samples(), sums.at(row - j), scratch);
          addTo(sums.samples(), sums.at(row + j), scratch);
        }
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
        addScaled(terms[t], group.horizontal()[i * terms.length + t], scratch);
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
}
