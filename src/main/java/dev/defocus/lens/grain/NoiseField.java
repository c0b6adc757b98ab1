package dev.defocus.lens.grain;

import java.util.SplittableRandom;

/**
 * Gaussian noise with a deviation of 1, which depends on the position and the frame alone. Each
 * square of the picture is cut from a different place in one small tile, so no repeat shows.
 */
final class NoiseField {
  private static final int TILE = 256;

  /** The side of the squares, in pixels. */
  private static final int SQUARE = 128;

  /** The heap that an instance holds. */
  static final long BYTES = (long) Float.BYTES * TILE * (TILE + SQUARE);

  private static final float[] WHITE = new float[TILE * TILE];

  static {
    var random = new SplittableRandom(1);
    for (int at = 0; at < WHITE.length; at++) {
      WHITE[at] = (float) random.nextGaussian();
    }
  }

  /** The tile's rows. Each goes on with its own start, so that a square's row is one run. */
  private final float[][] rows = new float[TILE][TILE + SQUARE];

  private final long seed;

  /**
   * Makes noise whose neighbouring pixels have this correlation, as far as three taps can give it.
   */
  NoiseField(double correlation, int frame) {
    this.seed = frame == 0 ? 0 : new SplittableRandom(frame).nextLong();
    // The taps (a, 1, a) give a correlation of 2a / (1 + 2a^2), which is at most 0.707.
    double wanted = Math.clamp(correlation, 1e-6, 0.7);
    float side = (float) ((1 - Math.sqrt(1 - 2 * wanted * wanted)) / (2 * wanted));
    float scale = 1 / (1 + 2 * side * side);
    float[] column = new float[TILE];
    double sum = 0;
    for (int y = 0; y < TILE; y++) {
      for (int x = 0; x < TILE; x++) {
        column[x] =
            WHITE[y * TILE + x]
                + side * (WHITE[wrap(y - 1) * TILE + x] + WHITE[wrap(y + 1) * TILE + x]);
      }
      for (int x = 0; x < TILE; x++) {
        rows[y][x] = scale * (column[x] + side * (column[wrap(x - 1)] + column[wrap(x + 1)]));
        sum += rows[y][x];
      }
    }
    float mean = (float) (sum / WHITE.length);
    for (float[] row : rows) {
      for (int x = 0; x < TILE; x++) {
        row[x] -= mean;
      }
      System.arraycopy(row, 0, row, TILE, SQUARE);
    }
  }

  /** Reads a run of one of several independent fields. */
  void read(int field, int x, int y, int length, float[] into) {
    for (int u = x; u < x + length; ) {
      int count = Math.min(x + length - u, SQUARE - u % SQUARE);
      int place =
          new SplittableRandom(
                  seed + ((long) field << 48) + ((long) (y / SQUARE) << 24) + u / SQUARE)
              .nextInt();
      System.arraycopy(rows[wrap(y + (place >> 16))], wrap(place) + u % SQUARE, into, u - x, count);
      u += count;
    }
  }

  private static int wrap(int position) {
    return position & (TILE - 1);
  }
}
