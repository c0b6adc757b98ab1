package dev.defocus.engine.plane;

import java.util.Arrays;

/** What lies beyond the image. */
public enum Edge {
  /** The image reflected, edge pixel included: cba|abc. */
  MIRROR,
  /** The edge pixel for ever: aaa|abc. */
  CLAMP,
  /** The opposite side: xyz|abc. */
  WRAP;

  /** The index within an axis of the given length that stands for any index. */
  public int resolve(int index, int length) {
    return switch (this) {
      case CLAMP -> Math.clamp(index, 0, length - 1);
      case WRAP -> Math.floorMod(index, length);
      case MIRROR -> {
        int phase = Math.floorMod(index, 2 * length);
        yield phase < length ? phase : 2 * length - 1 - phase;
      }
    };
  }

  /**
   * Symmetric taps that do the same on an axis of the given length but reach no farther than that
   * length, since anything beyond it only repeats pixels that nearer taps read.
   */
  double[] fold(double[] taps, int length) {
    int period = this == MIRROR ? 2 * length : length;
    int reach = this == CLAMP ? length - 1 : period / 2;
    if (taps.length - 1 <= reach) {
      return taps;
    }
    double[] folded = Arrays.copyOf(taps, reach + 1);
    for (int i = reach + 1; i < taps.length; i++) {
      int nearer = this == CLAMP ? reach : Math.min(i % period, period - i % period);
      folded[nearer] += nearer == 0 ? 2 * taps[i] : taps[i];
    }
    return folded;
  }
}
