package dev.defocus.lens;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.image.ToneCurve;
import java.lang.foreign.MemorySegment;

/**
 * Rounds light to the nearest 8-bit level exactly, with one look-up.
 *
 * <p>Positive floats sort as their bits do. The bits are cut into buckets so narrow that each holds
 * at most one boundary between levels, and a bucket's entry is such that adding the bits carries
 * into the next level just at that boundary.
 */
final class ByteQuantiser implements Quantiser {
  private static final int MIN_SHIFT = 11;
  private static final int MAX_SHIFT = 16;

  private final int lowest;
  private final int highest;
  private final int shift;
  private final int[] entries;

  ByteQuantiser(ToneCurve curve) {
    int[] boundaries = new int[255];
    int closest = Integer.MAX_VALUE;
    for (int level = 0; level < 255; level++) {
      float light = (float) curve.toLinear((level + 0.5) / 255);
      int previous = level == 0 ? 0 : boundaries[level - 1];
      boundaries[level] =
          Math.max(previous, Float.floatToRawIntBits(Math.max(light, Float.MIN_NORMAL)));
      closest = Math.min(closest, boundaries[level] - previous);
    }
    lowest = boundaries[0] - 1;
    highest = boundaries[254];
    shift = Math.clamp(31L - Integer.numberOfLeadingZeros(closest), MIN_SHIFT, MAX_SHIFT);
    entries = new int[((highest - lowest) >> shift) + 1];
    int level = 0;
    for (int bucket = 0; bucket < entries.length; bucket++) {
      int start = bucket << shift;
      while (level < 255 && boundaries[level] - lowest <= start) {
        level++;
      }
      int carry =
          level == 255 ? 0 : Math.max(0, start + (1 << shift) - (boundaries[level] - lowest));
      entries[bucket] = (level << shift) + carry - start;
    }
  }

  @Override
  public void write(float[] plane, int at, int length, MemorySegment row, int first, int step) {
    for (int x = 0; x < length; x++) {
      row.set(JAVA_BYTE, first + (long) x * step, (byte) level(plane[at + x]));
    }
  }

  int level(float light) {
    int bits = Math.min(Math.max(Float.floatToRawIntBits(light), lowest), highest) - lowest;
    return (entries[bits >> shift] + bits) >> shift;
  }
}
