package dev.defocus.engine.loops;

import java.util.function.IntConsumer;

/**
 * Sorts the taps of a symmetric filter into chains, in which they lie a vector's length apart. An
 * offset and its negative name the same tap, which lets a chain cross the centre.
 */
final class TapChains {
  /** The first offsets of the chains of one length. */
  static final class Offsets {
    final int[] values;
    int count;

    Offsets(int most) {
      values = new int[most];
    }

    void add(int offset) {
      values[count++] = offset;
    }
  }

  final Offsets fours;
  final Offsets threes;
  final Offsets twos;
  final Offsets ones;
  private final int lanes;
  private int sortedReach = -1;

  TapChains(int mostReach, int lanes) {
    this.lanes = lanes;
    this.fours = new Offsets(mostReach / 4 + 1);
    this.threes = new Offsets(lanes);
    this.twos = new Offsets(lanes);
    this.ones = new Offsets(2 * lanes);
  }

  void sort(int reach) {
    if (reach == sortedReach) {
      return;
    }
    sortedReach = reach;
    fours.count = 0;
    threes.count = 0;
    twos.count = 0;
    ones.count = 0;
    for (int lane = 0; lane <= lanes / 2; lane++) {
      // The first and the last chain are their own mirror images.
      int d = lane % (lanes / 2) == 0 ? lane : lane - (lane + reach) / lanes * lanes;
      for (; d + 3 * lanes <= reach; d += 4 * lanes) {
        fours.add(d);
      }
      if (d + 2 * lanes <= reach) {
        threes.add(d);
      } else if (d + lanes <= reach) {
        twos.add(d);
      } else if (d <= reach) {
        ones.add(d);
      }
    }
    if (twos.count % 2 == 1) {
      int odd = twos.values[--twos.count];
      ones.add(odd);
      ones.add(odd + lanes);
    }
  }

  /** Every tap takes a sample from each side, so the centre's is counted twice. */
  static float tap(float[] taps, int offset) {
    return offset == 0 ? taps[0] / 2 : taps[Math.abs(offset)];
  }

  /** Gives every offset, in the order in which {@link VectorRowFilter} adds their taps. */
  void forEach(IntConsumer offset) {
    forEach(fours, offset, 1, 2, 0, 3);
    forEach(threes, offset, 1, 0, 2);
    forEach(twos, offset, 0, 1);
    forEach(ones, offset, 0);
  }

  private void forEach(Offsets chains, IntConsumer offset, int... links) {
    for (int chain = 0; chain < chains.count; chain++) {
      for (int link : links) {
        offset.accept(chains.values[chain] + link * lanes);
      }
    }
  }
}
