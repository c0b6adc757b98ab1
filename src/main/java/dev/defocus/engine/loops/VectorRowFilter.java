package dev.defocus.engine.loops;

import static dev.defocus.engine.loops.TapChains.tap;
import static dev.defocus.engine.loops.VectorLoops.LANES;
import static dev.defocus.engine.loops.VectorLoops.SPECIES;
import static dev.defocus.engine.loops.VectorLoops.small;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.util.Objects;

/**
 * Filters a row in several sweeps, each of which adds a few taps to the sums. Loads limit the pace.
 * But what a tap has loaded is just what the tap a vector's length away needs one step later, so
 * such taps go in one sweep, and hand their samples on in registers.
 */
final class VectorRowFilter implements SpectralLoops.RowFilter {
  private final int margin;
  private final int width;

  /** The sums so far, and after them a row of zeros for the first sweep to start from. */
  private final float[] sums;

  private final int sumsAt;

  private final TapChains chains;

  VectorRowFilter(int margin, int width) {
    this.margin = margin;
    this.width = width;
    this.sums = new float[2 * width + CacheLines.FLOATS];
    this.sumsAt = CacheLines.firstWhole(sums);
    this.chains = new TapChains(margin, LANES);
  }

  @Override
  public void apply(float[] samples, int at, float[] taps) {
    Objects.checkIndex(taps.length - 1, margin + 1);
    Objects.checkFromIndexSize(at, width + 2 * margin, samples.length);
    chains.sort(taps.length - 1);
    int threesFrom = chains.fours.count;
    int twosFrom = threesFrom + chains.threes.count;
    int onesFrom = twosFrom + chains.twos.count / 2;
    int sweeps = onesFrom + Math.ceilDiv(chains.ones.count, 3);
    for (int i = 0; i < sweeps; i++) {
      int from = i == 0 ? sumsAt + width : sumsAt;
      float[] into = i == sweeps - 1 ? samples : sums;
      int to = i == sweeps - 1 ? at : sumsAt;
      if (i < threesFrom) {
        addFour(samples, at + margin, taps, i, from, into, to);
      } else if (i < twosFrom) {
        addThree(samples, at + margin, taps, i - threesFrom, from, into, to);
      } else if (i < onesFrom) {
        addTwoTwos(samples, at + margin, taps, 2 * (i - twosFrom), from, into, to);
      } else {
        addThreeOnes(samples, at + margin, taps, 3 * (i - onesFrom), from, into, to);
      }
    }
  }

  private void addFour(
      float[] s, int centre, float[] taps, int chain, int from, float[] into, int to) {
    int d = chains.fours.values[chain];
    var tap0 = broadcast(SPECIES, tap(taps, d));
    var tap1 = broadcast(SPECIES, tap(taps, d + LANES));
    var tap2 = broadcast(SPECIES, tap(taps, d + 2 * LANES));
    var tap3 = broadcast(SPECIES, tap(taps, d + 3 * LANES));
    int left = small(centre - d);
    int right = small(centre + d + 3 * LANES);
    var left1 = fromArray(SPECIES, s, left - LANES);
    var left2 = fromArray(SPECIES, s, left - 2 * LANES);
    var left3 = fromArray(SPECIES, s, left - 3 * LANES);
    var right0 = fromArray(SPECIES, s, right - 3 * LANES);
    var right1 = fromArray(SPECIES, s, right - 2 * LANES);
    var right2 = fromArray(SPECIES, s, right - LANES);
    for (int x = 0; x < small(width); x += LANES) {
      var left0 = fromArray(SPECIES, s, left + x);
      var right3 = fromArray(SPECIES, s, right + x);
      var sum = left1.add(right1).fma(tap1, fromArray(SPECIES, sums, small(from) + x));
      sum = left2.add(right2).fma(tap2, sum);
      sum = left0.add(right0).fma(tap0, sum);
      left3.add(right3).fma(tap3, sum).intoArray(into, small(to) + x);
      left3 = left2;
      left2 = left1;
      left1 = left0;
      right0 = right1;
      right1 = right2;
      right2 = right3;
    }
  }

  private void addThree(
      float[] s, int centre, float[] taps, int chain, int from, float[] into, int to) {
    int d = chains.threes.values[chain];
    var tap0 = broadcast(SPECIES, tap(taps, d));
    var tap1 = broadcast(SPECIES, tap(taps, d + LANES));
    var tap2 = broadcast(SPECIES, tap(taps, d + 2 * LANES));
    int left = small(centre - d);
    int right = small(centre + d + 2 * LANES);
    var left1 = fromArray(SPECIES, s, left - LANES);
    var left2 = fromArray(SPECIES, s, left - 2 * LANES);
    var right0 = fromArray(SPECIES, s, right - 2 * LANES);
    var right1 = fromArray(SPECIES, s, right - LANES);
    for (int x = 0; x < small(width); x += LANES) {
      var left0 = fromArray(SPECIES, s, left + x);
      var right2 = fromArray(SPECIES, s, right + x);
      var sum = left1.add(right1).fma(tap1, fromArray(SPECIES, sums, small(from) + x));
      sum = left0.add(right0).fma(tap0, sum);
      left2.add(right2).fma(tap2, sum).intoArray(into, small(to) + x);
      left2 = left1;
      left1 = left0;
      right0 = right1;
      right1 = right2;
    }
  }

  private void addTwoTwos(
      float[] s, int centre, float[] taps, int chain, int from, float[] into, int to) {
    int a = chains.twos.values[chain];
    int b = chains.twos.values[chain + 1];
    var tapA0 = broadcast(SPECIES, tap(taps, a));
    var tapA1 = broadcast(SPECIES, tap(taps, a + LANES));
    var tapB0 = broadcast(SPECIES, tap(taps, b));
    var tapB1 = broadcast(SPECIES, tap(taps, b + LANES));
    int leftA = small(centre - a);
    int leftB = small(centre - b);
    int rightA = small(centre + a + LANES);
    int rightB = small(centre + b + LANES);
    var leftA1 = fromArray(SPECIES, s, leftA - LANES);
    var leftB1 = fromArray(SPECIES, s, leftB - LANES);
    var rightA0 = fromArray(SPECIES, s, rightA - LANES);
    var rightB0 = fromArray(SPECIES, s, rightB - LANES);
    for (int x = 0; x < small(width); x += LANES) {
      var leftA0 = fromArray(SPECIES, s, leftA + x);
      var leftB0 = fromArray(SPECIES, s, leftB + x);
      var rightA1 = fromArray(SPECIES, s, rightA + x);
      var rightB1 = fromArray(SPECIES, s, rightB + x);
      var sum = leftA0.add(rightA0).fma(tapA0, fromArray(SPECIES, sums, small(from) + x));
      sum = leftA1.add(rightA1).fma(tapA1, sum);
      sum = leftB0.add(rightB0).fma(tapB0, sum);
      leftB1.add(rightB1).fma(tapB1, sum).intoArray(into, small(to) + x);
      leftA1 = leftA0;
      leftB1 = leftB0;
      rightA0 = rightA1;
      rightB0 = rightB1;
    }
  }

  /** If fewer than three remain, the first stands in for the others, with no weight. */
  private void addThreeOnes(
      float[] s, int centre, float[] taps, int chain, int from, float[] into, int to) {
    int a = chains.ones.values[chain];
    int b = chain + 1 < chains.ones.count ? chains.ones.values[chain + 1] : a;
    int c = chain + 2 < chains.ones.count ? chains.ones.values[chain + 2] : a;
    var tapA = broadcast(SPECIES, tap(taps, a));
    var tapB = broadcast(SPECIES, b == a ? 0 : tap(taps, b));
    var tapC = broadcast(SPECIES, c == a ? 0 : tap(taps, c));
    for (int x = 0; x < small(width); x += LANES) {
      var sum = fromArray(SPECIES, sums, small(from) + x);
      sum =
          fromArray(SPECIES, s, small(centre - a) + x)
              .add(fromArray(SPECIES, s, small(centre + a) + x))
              .fma(tapA, sum);
      sum =
          fromArray(SPECIES, s, small(centre - b) + x)
              .add(fromArray(SPECIES, s, small(centre + b) + x))
              .fma(tapB, sum);
      sum =
          fromArray(SPECIES, s, small(centre - c) + x)
              .add(fromArray(SPECIES, s, small(centre + c) + x))
              .fma(tapC, sum);
      sum.intoArray(into, small(to) + x);
    }
  }
}
