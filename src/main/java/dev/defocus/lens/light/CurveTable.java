package dev.defocus.lens.light;

import java.util.function.DoubleUnaryOperator;

/**
 * A function of floats that is looked up by their high bits, and interpolated by the rest. It suits
 * powers, whose relative error is then the same at every size. It is mirrored for negative values.
 */
public final class CurveTable {
  /** Leaves 256 segments in each octave, so a power of up to 2.4 is within 7 parts in a million. */
  private static final int LOW_BITS = 15;

  /** The start of the last segment whose end is a finite float. */
  private static final int MOST_BITS =
      ((Float.floatToRawIntBits(Float.MAX_VALUE) >> LOW_BITS) - 1) << LOW_BITS;

  private final float[] values = new float[1 << (Integer.SIZE - 1 - LOW_BITS)];

  public CurveTable(DoubleUnaryOperator function) {
    for (int i = 0; i <= (MOST_BITS >> LOW_BITS) + 1; i++) {
      values[i] =
          (float)
              Math.min(
                  Float.MAX_VALUE, function.applyAsDouble(Float.intBitsToFloat(i << LOW_BITS)));
    }
  }

  /** Replaces a run of values by the function's. */
  public void apply(float[] plane, int at, int length) {
    float[] table = values;
    for (int i = at; i < at + length; i++) {
      int signed = Float.floatToRawIntBits(plane[i]);
      int bits = Math.min(signed & Integer.MAX_VALUE, MOST_BITS);
      int segment = bits >> LOW_BITS;
      float share = (bits & ((1 << LOW_BITS) - 1)) * (1f / (1 << LOW_BITS));
      float value = Samples.mix(table[segment], table[segment + 1], share);
      plane[i] = signed < 0 ? -value : value;
    }
  }
}
