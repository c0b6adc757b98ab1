package dev.defocus.lens.levels;

import dev.defocus.lens.light.Samples;

/** The loops that fill a {@link LevelPlane}. {@link VectorLevelLoops} does the same faster. */
public sealed class LevelLoops permits VectorLevelLoops {
  /** Adding 2^23 rounds a float to an integer and leaves that integer in its low bits. */
  static final float CODE_BIAS = 1 + Samples.ROUNDING_BIAS;

  public static LevelLoops of(boolean vectors) {
    return vectors ? VectorLevelLoops.create() : new LevelLoops();
  }

  public static short code(float level) {
    return (short) Float.floatToRawIntBits(level * LevelPlane.PARTS + CODE_BIAS);
  }

  /** The least of some values, none of which is negative. */
  public float least(float[] values) {
    return Samples.least(values, values.length);
  }

  /** The greatest of some values, none of which is negative. */
  public float most(float[] values) {
    return Samples.most(values, values.length);
  }

  /** Gives each level its code. The two arrays are equally long. */
  public void encode(float[] levels, short[] codes) {
    for (int i = 0; i < codes.length; i++) {
      codes[i] = code(levels[i]);
    }
  }

  /** The least and the greatest size of the codes in each column. All arrays are equally long. */
  public void extremes(short[][] rows, short[] least, short[] most) {
    for (int i = 0; i < least.length; i++) {
      least[i] = Short.MAX_VALUE;
      most[i] = 0;
      for (short[] row : rows) {
        least[i] = (short) Math.min(least[i], Math.abs(row[i]));
        most[i] = (short) Math.max(most[i], Math.abs(row[i]));
      }
    }
  }
}
