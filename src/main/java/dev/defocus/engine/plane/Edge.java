package dev.defocus.engine.plane;

import dev.defocus.kernel.model.LatticeAxis;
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
    int reach = farthest(length);
    if (taps.length - 1 <= reach) {
      return taps;
    }
    double[] folded = Arrays.copyOf(taps, reach + 1);
    for (int i = reach + 1; i < taps.length; i++) {
      int nearer = Math.abs(nearer(i, length));
      folded[nearer] += nearer == 0 ? 2 * taps[i] : taps[i];
    }
    return folded;
  }

  /** The same for taps with no symmetry. */
  LatticeAxis fold(LatticeAxis axis, int length) {
    return axis.folded(farthest(length), offset -> nearer(offset, length));
  }

  private int period(int length) {
    return this == MIRROR ? 2 * length : length;
  }

  private int farthest(int length) {
    return this == CLAMP ? length - 1 : period(length) / 2;
  }

  /** The offset, no farther than that, that reads the same pixels as this one. */
  private int nearer(int offset, int length) {
    int reach = farthest(length);
    return this == CLAMP
        ? Math.clamp(offset, -reach, reach)
        : Math.floorMod(offset + reach, period(length)) - reach;
  }
}
