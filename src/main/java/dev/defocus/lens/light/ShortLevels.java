package dev.defocus.lens.light;

import dev.defocus.image.ToneCurve;

/** Rounds light to 16 bits through a table of 512 straight pieces an octave. */
final class ShortLevels {
  private static final int SHIFT = 14;
  private static final int PIECE = 1 << SHIFT;

  /** The bits of a level's fraction. Integers are several times as quick here as floats. */
  private static final int FRACTION = 14;

  private final int lowest;
  private final int highest;

  /** For each piece: its first level plus a half in the upper bits, and its rise in the lower. */
  private final long[] pieces;

  ShortLevels(ToneCurve curve) {
    lowest = bits(curve.toLinear(0.25 / 65535)) & -PIECE;
    highest = Math.max(lowest, bits(curve.toLinear(1)));
    int count = ((highest - lowest) >> SHIFT) + 1;
    pieces = new long[2 * Integer.highestOneBit(count)];
    long start = 0;
    for (int i = 0; i < count; i++) {
      // The last piece ends at white, and must not rise beyond it.
      int end = Math.min(highest, lowest + (i + 1) * PIECE);
      double level = Math.clamp(65535 * curve.fromLinear(Float.intBitsToFloat(end)), 0, 65535);
      long next = Math.max(start, Math.round(level * (1 << FRACTION)));
      long rise = (next - start) * PIECE / Math.max(1, end - lowest - i * PIECE);
      pieces[i] = ((start + (1 << (FRACTION - 1))) << 32) | Math.min(rise, Integer.MAX_VALUE);
      start = next;
    }
  }

  private static int bits(double light) {
    return Float.floatToRawIntBits(Math.max((float) light, Float.MIN_NORMAL));
  }

  /** Rounds a run of light into every {@code step}th sample. */
  void round(float[] light, int at, int length, short[] samples, int first, int step) {
    float[] held = RowBuffer.floats(length);
    System.arraycopy(light, at, held, 0, length);
    hold(held, length);
    long[] table = pieces;
    for (int x = 0; x < length; x++) {
      int bits = Float.floatToRawIntBits(held[x]);
      long piece = table[(bits >> SHIFT) & (table.length - 1)];
      long level = (piece >> 32) + (((long) (int) piece * (bits & (PIECE - 1))) >> SHIFT);
      samples[first + step * x] = (short) (level >> FRACTION);
    }
  }

  /** Leaves each float's bits, counted from the table's start and held within it. */
  private void hold(float[] light, int length) {
    for (int x = 0; x < length; x++) {
      int bits = Math.min(Math.max(Float.floatToRawIntBits(light[x]), lowest), highest);
      light[x] = Float.intBitsToFloat(bits - lowest);
    }
  }
}
