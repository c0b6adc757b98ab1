package dev.defocus.engine.loops;

import java.util.Arrays;
import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API. Its own bounds checks are off (see {@link VectorModule}), so every
 * method here checks the whole range that it will touch before it starts.
 */
final class VectorLoops implements Loops {
  /** At most 512 bits, so that two vectors fit in a block. */
  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > BLOCK / 2
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  static final int LANES = SPECIES.length();

  /**
   * Whether a load fence is no instruction at all. Then the loops use it to stop the compiler from
   * hoisting all their weights to the top, where they would push the terms out of the registers.
   */
  static final boolean X86 = System.getProperty("os.arch", "").matches("amd64|x86_64");

  @Override
  public String description() {
    return "Vector API loops on " + vectorBits() + "-bit vectors";
  }

  @Override
  public int vectorBits() {
    return SPECIES.vectorBitSize();
  }

  @Override
  public Loops plain() {
    return new PlainLoops("they start sooner", LANES);
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void mixRows(Rows input, double[] weights, int first, int count, Rows sum, int width) {
    int rounded = Math.ceilDiv(width, LANES) * LANES;
    input.check(0, rounded, 0, count);
    sum.check(0, rounded, 0, 1);
    if (first == 0 && count < VectorMixing.MANY_ROWS) {
      Arrays.fill(sum.samples(), sum.start(), sum.start() + rounded, 0);
    }
    int row = 0;
    for (; row + VectorMixing.MANY_ROWS <= count; row += VectorMixing.MANY_ROWS) {
      VectorMixing.addManyRows(input, row, weights, first + row, sum, rounded);
    }
    for (; row < count; row += VectorMixing.ROWS) {
      VectorMixing.addRows(input, row, weights, first + row, count - row, sum, rounded);
    }
  }

  /** Neighbouring sums read mostly the same rows, so several of them share each load. */
  @Override
  public void mixBand(Rows band, int top, int bottom, Weights weights, Rows sums, int width) {
    int rounded = Math.ceilDiv(width, 2 * LANES) * 2 * LANES;
    band.check(0, rounded, 0, bottom - top);
    sums.check(0, rounded, 0, weights.count());
    int[] firsts = weights.firsts();
    float[] shared = new float[VectorMixing.ROWS * (bottom - top)];
    int n = weights.firstReading(top);
    while (n < firsts.length && firsts[n] < bottom) {
      int from = Math.max(top, firsts[n]);
      int to = from;
      int count = 0;
      Arrays.fill(shared, 0);
      for (; count < VectorMixing.ROWS && n < firsts.length && firsts[n] < bottom; count++, n++) {
        if (firsts[n] >= top) {
          Arrays.fill(sums.samples(), sums.at(n), sums.at(n) + rounded, 0);
        }
        int end = Math.min(bottom, weights.end(n));
        for (int y = Math.max(top, firsts[n]); y < end; y++) {
          shared[VectorMixing.ROWS * (y - from) + count] =
              (float) weights.weights()[n][y - firsts[n]];
        }
        to = Math.max(to, end);
      }
      VectorMixing.addToSums(
          band.from(from - top), to - from, shared, sums.from(n - count), count, rounded);
    }
  }

  @Override
  public void mixColumns(Rows input, PackedWeights weights, Rows output, int height) {
    Objects.checkFromIndexSize(
        0, weights.starts().length * weights.span() * LANES, weights.weights().length);
    output.check(0, weights.starts().length * LANES, 0, height);
    for (int row = 0; row < height; row += VectorMixing.ROWS) {
      VectorMixing.mixColumns(input, weights, output, row, height - 1);
    }
  }

  @Override
  public void convolve(Passes passes, Rows input, Rows sums, int width, int height) {
    int rounded = Math.ceilDiv(width, 2 * LANES) * 2 * LANES;
    input.check(-passes.reachX(), rounded + passes.reachX(), 0, height);
    sums.check(0, rounded, -passes.reachY(), height + passes.reachY());
    TermGroup[] groups = passes.groups().toArray(TermGroup[]::new);
    // Going down a narrow column keeps the sums that successive rows share in the first cache.
    for (int x = 0; x < width; x += 2 * LANES) {
      for (int row = 0; row < height; row++) {
        for (TermGroup group : groups) {

          SixTerms.run(
              group,
              input.samples(),
              input.at(row) + x,
              sums.samples(),
              sums.at(row) + x,
              sums.stride());
        }
      }
    }
  }

  @Override
  public SpectralLoops spectral() {
    return new VectorSpectralLoops();
  }

  /**
   * An index as it is; no plane is as long as the mask. That shows the compiler that adding to it
   * cannot overflow, so it works out addresses before a loop, which nearly halves the instructions.
   */
  static int small(int index) {
    return index & (Integer.MAX_VALUE >> 3);
  }
}
