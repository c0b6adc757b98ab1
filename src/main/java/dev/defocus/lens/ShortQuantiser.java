package dev.defocus.lens;

import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.defocus.image.ToneCurve;
import java.lang.foreign.MemorySegment;

/** Rounds light to 16 bits through a table of 512 straight pieces an octave. */
final class ShortQuantiser implements Quantiser {
  private static final int SHIFT = 14;
  private static final int PIECE = 1 << SHIFT;

  private final int lowest;
  private final int highest;
  private final float[] levels;

  ShortQuantiser(ToneCurve curve) {
    lowest = bits(curve.toLinear(0.25 / 65535)) & -PIECE;
    highest = Math.max(lowest, bits(curve.toLinear(1)));
    levels = new float[((highest - lowest) >> SHIFT) + 2];
    for (int i = 1; i < levels.length; i++) {
      levels[i] = (float) (65535 * curve.fromLinear(Float.intBitsToFloat(lowest + i * PIECE)));
    }
  }

  private static int bits(double light) {
    return Float.floatToRawIntBits(Math.max((float) light, Float.MIN_NORMAL));
  }

  @Override
  public void write(float[] plane, int at, int length, MemorySegment row, int first, int step) {
    for (int x = 0; x < length; x++) {
      int bits =
          Math.min(Math.max(Float.floatToRawIntBits(plane[at + x]), lowest), highest) - lowest;
      float below = levels[bits >> SHIFT];
      float level =
          below + (levels[(bits >> SHIFT) + 1] - below) * ((bits & (PIECE - 1)) * (1f / PIECE));
      row.setAtIndex(
          JAVA_SHORT_UNALIGNED,
          first + (long) x * step,
          (short) Math.min(65535, (int) (level + 0.5f)));
    }
  }
}
