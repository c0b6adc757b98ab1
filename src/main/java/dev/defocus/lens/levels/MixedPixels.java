package dev.defocus.lens.levels;

import dev.defocus.image.Channels;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.map.Patch;
import dev.defocus.work.MemoryLedger;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The anti-aliased pixels along outlines, each split into a near and a far part. Without the split,
 * a sharp outline would become jagged, and a highlight's disc would lack some of its light.
 */
public final class MixedPixels {
  public static final MixedPixels NONE =
      new MixedPixels(new Layout(0, 0, Channels.GREY, SampleType.BYTE));

  /** Only one thread at a time may add pixels to a band of this many rows. */
  static final int BAND_HEIGHT = Patch.SIDE;

  private static final float WHOLE = Character.MAX_VALUE;

  // For each row, these hold the number of mixed pixels and their columns in ascending order.
  private final int[] counts;
  private final int[][] columns;

  /** For each mixed pixel, the other part's level, its coverage, and its share of each channel. */
  private final char[][] parts;

  /** For each band, how many more pixels may be split. */
  private final long[] room;

  private final int colours;
  private final int stride;

  public MixedPixels(Layout image) {
    this.columns = new int[image.height()][];
    this.parts = new char[image.height()][];
    this.counts = new int[image.height()];
    this.room = new long[Math.ceilDiv(image.height(), BAND_HEIGHT)];
    Arrays.fill(columns, new int[0]);
    Arrays.fill(parts, new char[0]);
    Arrays.setAll(room, _ -> most(image) / room.length);
    this.colours = image.channels().colours();
    this.stride = 2 + image.channels().count();
  }

  /**
   * The most pixels that are split. Only a map of noise has more, and the rest of those stay whole.
   */
  private static long most(Layout image) {
    return Math.max(1 << 20, image.pixels() / 24);
  }

  /** The most bytes of heap that an image's mixed pixels take. */
  public static long bytes(Layout image) {
    long each = Integer.BYTES + Character.BYTES * (2L + image.channels().count());
    // A row's arrays grow by half and 8 more at a time, so they may be that much too long.
    return each * (Math.min(most(image), image.pixels()) * 3 / 2 + 16L * image.height());
  }

  public boolean hasAnyIn(int y) {
    return y < counts.length && counts[y] > 0;
  }

  /** Whether no more pixels may be added to a row. */
  public boolean isFullAt(int y) {
    return room[y / BAND_HEIGHT] <= 0;
  }

  /**
   * Adds the part of a pixel that lies at another level than the pixel's own, unless it has one
   * already.
   *
   * @param coverage its share of the pixel's area
   * @param light its share of each channel's light, or of three colours
   */
  public void add(int x, int y, float level, float coverage, float[] light) {
    int count = counts[y];
    int n =
        count == 0 || columns[y][count - 1] < x
            ? count
            : -1 - Arrays.binarySearch(columns[y], 0, count, x);
    if (n < 0) {
      return;
    }
    room[y / BAND_HEIGHT]--;
    counts[y]++;
    if (count == columns[y].length) {
      int more = count / 2 + 8;
      MemoryLedger.keep(more * (Integer.BYTES + (long) Character.BYTES * stride));
      columns[y] = Arrays.copyOf(columns[y], count + more);
      parts[y] = Arrays.copyOf(parts[y], columns[y].length * stride);
    }
    if (n < count) {
      System.arraycopy(columns[y], n, columns[y], n + 1, count - n);
      System.arraycopy(parts[y], n * stride, parts[y], (n + 1) * stride, (count - n) * stride);
    }
    columns[y][n] = x;
    parts[y][n * stride] = (char) (LevelLoops.code(level) - 1);
    parts[y][n * stride + 1] = (char) Math.round(coverage * WHOLE);
    for (int c = 0; c < stride - 2; c++) {
      // A matte gives no share of alpha, which then goes by the area.
      float share = c < colours || light.length == stride - 2 ? light[c] : coverage;
      parts[y][n * stride + 2 + c] = (char) Math.round(share * WHOLE);
    }
  }

  /**
   * Corrects a run before it is multiplied by its weights, so that each part of a mixed pixel gets
   * the weight of its own level.
   *
   * @param light the run's planes, starting at index {@code at}; may be empty
   * @param weights the weight of each pixel's own level, starting at index 0
   * @param ofLevel gives the weight of the other part's level
   */
  public void reweigh(
      int x,
      int y,
      int length,
      float[][] light,
      int at,
      float[] weights,
      DoubleUnaryOperator ofLevel) {
    if (!hasAnyIn(y)) {
      return;
    }
    int[] row = columns[y];
    char[] values = parts[y];
    int first = Arrays.binarySearch(row, 0, counts[y], x);
    for (int n = first < 0 ? -first - 1 : first; n < counts[y] && row[n] < x + length; n++) {
      int i = row[n] - x;
      float own = weights[i];
      float other = (float) ofLevel.applyAsDouble((double) values[n * stride] / LevelPlane.PARTS);
      weights[i] = Samples.mix(own, other, values[n * stride + 1] / WHOLE);
      for (int c = 0; c < Math.min(light.length, stride - 2) && weights[i] > 0; c++) {
        light[c][at + i] *=
            Samples.mix(own, other, values[n * stride + 2 + c] / WHOLE) / weights[i];
      }
    }
  }
}
