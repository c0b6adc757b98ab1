package dev.defocus.lens.layers;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The anti-aliased pixels along outlines, each split into a near and a far part. Without the split,
 * a sharp outline would become jagged, and a highlight's disc would lack some of its light.
 */
public final class MixedPixels {
  static final MixedPixels NONE = new MixedPixels(0, 0);

  private static final int BAND_HEIGHT = 128;
  private static final int BLOCK_WIDTH = 256;

  /**
   * The most pixels that are split. Only a map of noise has more, and the rest of those stay
   * unsplit.
   */
  private static final long MOST = 1 << 20;

  private static final float WHOLE = Character.MAX_VALUE;

  // For each row, these hold the number of mixed pixels and their columns in ascending order.
  private final int[] counts;
  private final int[][] columns;

  /** For each mixed pixel, the near part's level, its coverage, and its share of each channel. */
  private final char[][] parts;

  private final int stride;

  private MixedPixels(int height, int channels) {
    this.columns = new int[height][];
    this.parts = new char[height][];
    this.counts = new int[height];
    Arrays.fill(columns, new int[0]);
    Arrays.fill(parts, new char[0]);
    this.stride = 2 + channels;
  }

  static MixedPixels find(RenderContext context, LevelPlane levels, Workers workers) {
    Region whole = context.whole();
    var found = new MixedPixels(whole.height(), context.channels());
    List<Region> bands = whole.grid(whole.width(), BAND_HEIGHT);
    workers.forEach(
        bands.size(),
        i -> found.fillBand(bands.get(i), MOST / bands.size(), context, levels, workers));
    return found;
  }

  /** The most bytes of heap that an image's mixed pixels take. */
  public static long bytes(Layout image) {
    long each = Integer.BYTES + Character.BYTES * (2L + image.channels().count());
    // A row's arrays grow by half and 8 more at a time, so they may be that much too long.
    return each * (Math.min(MOST, image.pixels()) * 3 / 2 + 16L * image.height());
  }

  private void fillBand(
      Region band, long most, RenderContext context, LevelPlane levels, Workers workers) {
    var around =
        new Neighbourhood(context, levels, Math.min(band.width(), BLOCK_WIDTH), band.height());
    var unmixer = new OutlineUnmixer(around, context.channels());
    long count = 0;
    for (Region block : band.grid(BLOCK_WIDTH, band.height())) {
      workers.checkpoint();
      if (count < most && Long.bitCount(levels.cells().in(block.grow(1, 1))) > 1) {
        around.moveTo(block);
        for (int y = block.y(); y < block.bottom() && count < most; y++) {
          int row = y;
          count -= counts[y];
          around.forColumnsBehind(
              y, OutlineUnmixer.STEP / 2, x -> add(x, row, unmixer.nearPart(x, row)));
          count += counts[y];
        }
      }
    }
  }

  private void add(int x, int y, OutlineUnmixer.@Nullable Part part) {
    if (part == null) {
      return;
    }
    int n = counts[y]++;
    if (n == columns[y].length) {
      int more = n / 2 + 8;
      MemoryLedger.keep(more * (Integer.BYTES + (long) Character.BYTES * stride));
      columns[y] = Arrays.copyOf(columns[y], n + more);
      parts[y] = Arrays.copyOf(parts[y], columns[y].length * stride);
    }
    columns[y][n] = x;
    parts[y][n * stride] = (char) Math.round(part.level() * LevelPlane.PARTS);
    parts[y][n * stride + 1] = (char) Math.round(part.coverage() * WHOLE);
    for (int c = 0; c < part.light().length; c++) {
      parts[y][n * stride + 2 + c] = (char) Math.round(part.light()[c] * WHOLE);
    }
  }

  /**
   * Corrects a run before it is multiplied by its weights, so that each part of a mixed pixel gets
   * the weight of its own level.
   *
   * @param light the run's planes, starting at index {@code at}; may be empty
   * @param weights the weight of each pixel's own level, starting at index 0
   * @param ofLevel gives the weight of a near part's level
   */
  void reweigh(
      int x,
      int y,
      int length,
      float[][] light,
      int at,
      float[] weights,
      DoubleUnaryOperator ofLevel) {
    if (y >= counts.length || counts[y] == 0) {
      return;
    }
    int[] row = columns[y];
    char[] values = parts[y];
    int first = Arrays.binarySearch(row, 0, counts[y], x);
    for (int n = first < 0 ? -first - 1 : first; n < counts[y] && row[n] < x + length; n++) {
      int i = row[n] - x;
      float far = weights[i];
      float near = (float) ofLevel.applyAsDouble((double) values[n * stride] / LevelPlane.PARTS);
      weights[i] = Samples.mix(far, near, values[n * stride + 1] / WHOLE);
      for (int c = 0; c < Math.min(light.length, stride - 2) && weights[i] > 0; c++) {
        light[c][at + i] *= Samples.mix(far, near, values[n * stride + 2 + c] / WHOLE) / weights[i];
      }
    }
  }
}
