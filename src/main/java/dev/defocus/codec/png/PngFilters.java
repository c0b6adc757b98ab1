package dev.defocus.codec.png;

import dev.defocus.codec.format.ImageException;

/** Undoes the filters with which PNG predicts each byte from those to its left and above. */
final class PngFilters {
  private PngFilters() {}

  /** Both rows start with the {@code step} bytes of the finished pixel to their left. */
  static void undo(int filter, byte[] row, byte[] above, int step) {
    switch (filter) {
      case 0 -> {}
      case 1 -> addLeft(row, step);
      case 2 -> addAbove(row, above, step);
      case 3 -> addMean(row, above, step);
      case 4 -> addNearest(row, above, step);
      default -> throw ImageException.damaged(PngCodec.FORMAT, "a row has an unknown filter");
    }
  }

  private static void addLeft(byte[] row, int step) {
    for (int i = step; i < row.length; i++) {
      row[i] += row[i - step];
    }
  }

  private static void addAbove(byte[] row, byte[] above, int step) {
    for (int i = step; i < row.length; i++) {
      row[i] += above[i];
    }
  }

  private static void addMean(byte[] row, byte[] above, int step) {
    for (int i = step; i < row.length; i++) {
      row[i] += (byte) (((row[i - step] & 0xff) + (above[i] & 0xff)) >> 1);
    }
  }

  /**
   * Paeth's predictor, which takes whichever of the three neighbours is nearest to left plus up
   * minus corner. That is the higher of left and up if three times the corner, less both, is at
   * most the lower; the lower if it is at least the higher; and else the corner. Masks choose,
   * since no processor could predict the branches.
   */
  private static void addNearest(byte[] row, byte[] above, int step) {
    for (int i = step; i < row.length; i++) {
      int left = row[i - step] & 0xff;
      int up = above[i] & 0xff;
      int corner = above[i - step] & 0xff;
      int lower = Math.min(left, up);
      int higher = left + up - lower;
      int test = 3 * corner - left - up;
      int other = lower ^ ((lower ^ corner) & ((test - higher) >> 31));
      row[i] += (byte) (higher ^ ((higher ^ other) & ((lower - test) >> 31)));
    }
  }
}
