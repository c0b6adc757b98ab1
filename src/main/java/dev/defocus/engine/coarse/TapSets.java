package dev.defocus.engine.coarse;

/** So many sets of 1-D taps of one reach. */
record TapSets(int count, int reach, Lookup lookup) {
  /** Gives a tap within reach. */
  @FunctionalInterface
  interface Lookup {
    double tap(int set, int offset);
  }

  /** Symmetric taps, each given from the centre outwards. */
  static TapSets mirrored(double[][] halves) {
    return new TapSets(
        halves.length, halves[0].length - 1, (set, offset) -> halves[set][Math.abs(offset)]);
  }

  double at(int set, int offset) {
    return Math.abs(offset) <= reach ? lookup.tap(set, offset) : 0;
  }
}
