package dev.defocus.lens;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.defocus.image.Depth;
import dev.defocus.image.ToneCurve;
import java.lang.foreign.MemorySegment;

/** Turns one channel's stored samples into light. */
@FunctionalInterface
interface Lineariser {
  /** Reads {@code length} samples, {@code step} apart, from sample {@code first} of a row. */
  void read(MemorySegment row, int first, int step, float[] plane, int at, int length);

  static Lineariser of(Depth depth, ToneCurve curve) {
    if (depth == Depth.FLOAT) {
      boolean linear = curve.equals(ToneCurve.LINEAR);
      return (row, first, step, plane, at, length) -> {
        for (int x = 0; x < length; x++) {
          float value = row.getAtIndex(JAVA_FLOAT_UNALIGNED, first + (long) x * step);
          plane[at + x] = linear ? value : (float) curve.toLinear(value);
        }
      };
    }
    float[] light = new float[depth.white() + 1];
    for (int level = 0; level < light.length; level++) {
      light[level] = (float) curve.toLinear((double) level / depth.white());
    }
    if (depth == Depth.SHORT) {
      return (row, first, step, plane, at, length) -> {
        for (int x = 0; x < length; x++) {
          plane[at + x] =
              light[row.getAtIndex(JAVA_SHORT_UNALIGNED, first + (long) x * step) & 0xffff];
        }
      };
    }
    return (row, first, step, plane, at, length) -> {
      for (int x = 0; x < length; x++) {
        plane[at + x] = light[row.get(JAVA_BYTE, first + (long) x * step) & 0xff];
      }
    };
  }
}
