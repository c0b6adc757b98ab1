package dev.defocus.lens;

import static java.lang.foreign.ValueLayout.JAVA_FLOAT_UNALIGNED;

import dev.defocus.image.Depth;
import dev.defocus.image.ToneCurve;
import java.lang.foreign.MemorySegment;

/** Turns light into one channel's stored samples. */
@FunctionalInterface
interface Quantiser {
  /** Writes {@code length} samples, {@code step} apart, from sample {@code first} of a row. */
  void write(float[] plane, int at, int length, MemorySegment row, int first, int step);

  static Quantiser of(Depth depth, ToneCurve curve) {
    boolean linear = curve.equals(ToneCurve.LINEAR);
    return switch (depth) {
      case BYTE -> new ByteQuantiser(curve);
      case SHORT -> new ShortQuantiser(curve);
      case FLOAT ->
          (plane, at, length, row, first, step) -> {
            for (int x = 0; x < length; x++) {
              float value = linear ? plane[at + x] : (float) curve.fromLinear(plane[at + x]);
              row.setAtIndex(JAVA_FLOAT_UNALIGNED, first + (long) x * step, value);
            }
          };
    };
  }
}
