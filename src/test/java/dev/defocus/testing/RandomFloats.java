package dev.defocus.testing;

import java.util.SplittableRandom;

/** Seeded samples, for comparing two loops on the same input. */
public final class RandomFloats {
  private RandomFloats() {}

  public static float[] between(SplittableRandom random, int length, double least, double most) {
    float[] values = new float[length];
    for (int i = 0; i < length; i++) {
      values[i] = (float) random.nextDouble(least, most);
    }
    return values;
  }
}
