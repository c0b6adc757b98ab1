package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.lens.light.Samples;

/** A rectangle of a map's values, in rows. Reading beyond it gives the nearest value in it. */
@SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
public record Patch(Region area, float[][] rows) {
  /**
   * The side, in pixels, of the patches in which a whole picture is read. It is a multiple of the
   * side of the cells into which depth layers are divided.
   */
  public static final int SIDE = 256;

  Patch(Region area) {
    this(area, new float[area.height()][area.width()]);
  }

  public float[] row(int y) {
    return rows[Math.clamp(y - (long) area.y(), 0, area.height() - 1)];
  }

  public float at(int x, int y) {
    return row(y)[Math.clamp(x - (long) area.x(), 0, area.width() - 1)];
  }

  float greatest() {
    float[] most = rows[0].clone();
    for (float[] row : rows) {
      Samples.keepGreater(most, row, row.length);
    }
    return Samples.most(most, most.length);
  }

  /** The greatest value less the least. */
  public float spread() {
    float[] least = rows[0].clone();
    for (float[] row : rows) {
      Samples.keepLesser(least, row, row.length);
    }
    return greatest() - Samples.least(least, least.length);
  }

  /**
   * For each column, the greatest value within {@code reach} pixels, across and down, of that
   * column's pixel in row y.
   */
  public float[] greatestAround(int y, int reach) {
    int width = area.width();
    float[] most = row(y).clone();
    for (int d = 1; d <= reach; d++) {
      Samples.keepGreater(most, row(y - d), width);
      Samples.keepGreater(most, row(y + d), width);
    }
    // Each round takes the maximum of two adjacent spans, so the work grows with the logarithm of
    // the reach.
    float[] spans = new float[width + 2 * reach];
    float[] shifted = new float[spans.length];
    System.arraycopy(most, 0, spans, reach, width);
    for (int span = 1; span <= 2 * reach; span *= 2) {
      int shift = Math.min(span, 2 * reach + 1 - span);
      System.arraycopy(spans, shift, shifted, 0, spans.length - shift);
      Samples.keepGreater(spans, shifted, spans.length - shift);
    }
    System.arraycopy(spans, 0, most, 0, width);
    return most;
  }
}
