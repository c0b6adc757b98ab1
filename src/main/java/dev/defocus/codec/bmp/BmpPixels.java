package dev.defocus.codec.bmp;

import dev.defocus.codec.spi.Argb;
import dev.defocus.codec.spi.Bytes;

/** What the stored bits of a BMP's pixels stand for. */
final class BmpPixels {
  private final int bits;
  private final int[] palette;
  private final int[] masks;

  BmpPixels(BmpInfo info) {
    bits = info.bits();
    palette = info.palette();
    masks = info.masks();
  }

  boolean hasAlpha() {
    return masks[3] != 0;
  }

  /** The bytes that so many pixels take. */
  long bytes(int pixels) {
    return Math.ceilDiv((long) pixels * bits, 8);
  }

  /** The ARGB of one of the pixels that start at a position. */
  int argb(Bytes data, long start, int x) {
    long bit = (long) x * bits;
    long at = start + (bit >> 3);
    if (bits <= 8) {
      return palette[(data.u8(at) >> (8 - bits - (int) (bit & 7))) & ((1 << bits) - 1)];
    }
    int stored =
        bits == 32 ? data.s32(at) : data.u16(at) | (bits == 24 ? data.u8(at + 2) << 16 : 0);
    return (hasAlpha() ? level(stored, masks[3]) << 24 : Argb.BLACK)
        | (level(stored, masks[0]) << 16)
        | (level(stored, masks[1]) << 8)
        | level(stored, masks[2]);
  }

  /** What shows where run lengths skip pixels. */
  int background() {
    return palette[0];
  }

  private static int level(int stored, int mask) {
    int shift = Integer.numberOfTrailingZeros(mask);
    long white = Integer.toUnsignedLong(mask >>> shift);
    long value = Integer.toUnsignedLong((stored & mask) >>> shift);
    return (int) (white == 255 || white == 0 ? value : (255 * value + white / 2) / white);
  }
}
