package dev.defocus.engine.loops;

import static dev.defocus.engine.plane.Fma.fma;

import java.util.Arrays;

/**
 * The loops in plain Java, for a JVM that cannot run the Vector API at speed or has not yet
 * compiled it. They take each sum in the same order as vector loops of as many lanes, and give the
 * same bits.
 */
public final class PlainLoops implements Loops {
  /** The narrowest vectors that the vector loops run on. */
  private static final int FEWEST_LANES = 4;

  private final String reason;
  private final int lanes;

  public PlainLoops(String reason) {
    this(reason, FEWEST_LANES);
  }

  PlainLoops(String reason, int lanes) {
    this.reason = reason;
    this.lanes = lanes;
  }

  @Override
  public Loops plain() {
    return this;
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
  public void convolve(Passes passes, Rows input, Rows sums, int width, int height) {
    float[] scratch = new float[width];
    float[][] terms = new float[TermGroup.SIZE][width];
    for (int row = 0; row < height; row++) {
      for (TermGroup group : passes.groups()) {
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
    return lanes;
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
        out[to + x] = fma(in[from + x], weight, out[to + x]);
      }
    }
  }

  @Override
  public void mixColumns(Rows input, PackedWeights packed, Rows output, int height) {
    for (int row = 0; row < height; row++) {
      for (int block = 0; block < packed.starts().length; block++) {
        // Four sums at once share each load, and keep the processor from waiting on one chain.
        for (int lane = 0; lane < lanes; lane += FEWEST_LANES) {
          mixFour(
              input.samples(),
              input.at(row) + packed.starts()[block],
              packed,
              block * packed.span() * lanes + lane,
              output.samples(),
              output.at(row) + block * lanes + lane);
        }
      }
    }
  }

  private void mixFour(float[] in, int from, PackedWeights packed, int first, float[] out, int to) {
    float[] weights = packed.weights();
    int end = from + packed.span();
    float sum0 = 0;
    float sum1 = 0;
    float sum2 = 0;
    float sum3 = 0;
    for (int at = from, w = first; at < end; at++, w += lanes) {
      sum0 = fma(in[at], weights[w], sum0);
      sum1 = fma(in[at], weights[w + 1], sum1);
      sum2 = fma(in[at], weights[w + 2], sum2);
      sum3 = fma(in[at], weights[w + 3], sum3);
    }
    out[to] = sum0;
    out[to + 1] = sum1;
    out[to + 2] = sum2;
    out[to + 3] = sum3;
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
      sum[x] = fma(addend[x], factor, sum[x]);
    }
  }

  private static void addTo(float[] sums, int at, float[] addend) {
    for (int x = 0; x < addend.length; x++) {
      sums[at + x] += addend[x];
    }
  }

  @Override
  public SpectralLoops spectral() {
    return new PlainSpectralLoops(lanes);
  }
}
