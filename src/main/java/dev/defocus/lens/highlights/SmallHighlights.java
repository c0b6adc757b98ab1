package dev.defocus.lens.highlights;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Layout;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.RowBuffer;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;

/**
 * Restores the brightness that the sensor clipped from small highlights. All of a pixel's channels
 * get the same gain, which keeps its hue. Large bright areas get none, because a white wall or sky
 * is no lamp and would flood whatever stands in front of it.
 */
final class SmallHighlights implements RestoredLight {
  private static final int CELL = 8;

  // The gain fades out as the bright share of a pixel's surroundings rises from SPARSE to CROWDED.
  private static final float SPARSE = 0.05f;
  private static final float CROWDED = 0.22f;

  private final RowReader light;
  private final Layout layout;
  private final float[] thresholds;
  private final float[] slopes;
  private final int columns;
  private final int rows;

  /**
   * Whether each cell holds a highlight. {@link #gainShare} is the share of the gain that applies
   * there.
   */
  private final boolean[] lit;

  private final float[] gainShare;

  SmallHighlights(
      RowReader light,
      Layout layout,
      List<ToneCurve> curves,
      Highlights highlights,
      double radius,
      Workers workers) {
    this.light = light;
    this.layout = layout;
    this.thresholds = new float[layout.channels().colours()];
    this.slopes = new float[thresholds.length];
    for (int c = 0; c < thresholds.length; c++) {
      // A threshold of 1 still means the pixels that are fully clipped.
      thresholds[c] = (float) curves.get(c).toLinear(Math.min(highlights.threshold(), 254 / 255.0));
      slopes[c] = 1 / Math.max(1e-6f, (float) curves.get(c).toLinear(1) - thresholds[c]);
    }
    this.columns = Math.ceilDiv(layout.width(), CELL);
    this.rows = Math.ceilDiv(layout.height(), CELL);
    this.lit = new boolean[columns * rows];
    this.gainShare = new float[columns * rows];
    workers.forEach(rows, this::measureCells);
    double surroundings =
        Math.max(Math.max(3 * radius, 32), 0.05 * Math.min(layout.width(), layout.height()));
    int reach = (int) Math.ceil(surroundings / CELL);
    workers.forEachRow(rows, row -> average(row * columns, 1, columns, reach));
    workers.forEachRow(columns, column -> average(column, columns, rows, reach));
    for (int cell = 0; cell < gainShare.length; cell++) {
      float free = Math.clamp((CROWDED - gainShare[cell]) / (CROWDED - SPARSE), 0, 1);
      gainShare[cell] = free * free;
      lit[cell] &= free > 0;
    }
  }

  static long bytes(Layout layout) {
    return 5L * Math.ceilDiv(layout.width(), CELL) * Math.ceilDiv(layout.height(), CELL);
  }

  @Override
  public RowReader sharp() {
    return light;
  }

  @Override
  public RowReader gaining(float extra) {
    return (x, y, length, planes, at) -> {
      light.read(x, y, length, planes, at);
      int first = y / CELL * columns;
      for (int column = x / CELL; column * CELL < x + length; column++) {
        if (lit[first + column]) {
          int from = Math.max(x, column * CELL);
          while ((column + 1) * CELL < x + length && lit[first + column + 1]) {
            column++;
          }
          int to = Math.min(x + length, (column + 1) * CELL);
          brighten(from, y, to - from, planes, at + from - x, extra);
        }
      }
    };
  }

  @Override
  public boolean brightens(Region region) {
    for (int row = region.y() / CELL; row * CELL < region.bottom(); row++) {
      for (int column = region.x() / CELL; column * CELL < region.right(); column++) {
        if (lit[row * columns + column]) {
          return true;
        }
      }
    }
    return false;
  }

  private void brighten(int x, int y, int length, float[][] planes, int at, float extra) {
    float[] clipped = RowBuffer.floats(at + length);
    clipping(planes, at, at + length, clipped);
    for (int i = 0; i < length; i++) {
      if (clipped[at + i] > 0) {
        float share = clipped[at + i] < 1 ? clipped[at + i] : 1;
        float gain = 1 + extra * gainShareAt(x + i, y) * share * share * share;
        for (int c = 0; c < thresholds.length; c++) {
          planes[c][at + i] *= gain;
        }
      }
    }
  }

  /**
   * Measures how far each pixel's brightest channel is clipped, as 0 at the threshold and 1 at
   * white.
   */
  private void clipping(float[][] planes, int from, int to, float[] clipped) {
    Arrays.fill(clipped, from, to, 0);
    for (int c = 0; c < thresholds.length; c++) {
      float[] plane = planes[c];
      float threshold = thresholds[c];
      float slope = slopes[c];
      if (layout.channels().hasAlpha()) {
        float[] alpha = planes[thresholds.length];
        for (int i = from; i < to; i++) {
          float over = (plane[i] - threshold * alpha[i]) * slope / (alpha[i] + Float.MIN_NORMAL);
          clipped[i] = Math.max(clipped[i], over);
        }
      } else {
        for (int i = from; i < to; i++) {
          clipped[i] = Math.max(clipped[i], (plane[i] - threshold) * slope);
        }
      }
    }
  }

  private void measureCells(int row) {
    int run = 128 * CELL;
    float[][] planes = new float[layout.channels().count()][run];
    float[] clipped = new float[run];
    float[] crowding = new float[run];
    int height = Math.min(CELL, layout.height() - row * CELL);
    for (int x = 0; x < layout.width(); x += run) {
      int length = Math.min(run, layout.width() - x);
      Arrays.fill(crowding, 0);
      for (int y = row * CELL; y < row * CELL + height; y++) {
        light.read(x, y, length, planes, 0);
        clipping(planes, 0, length, clipped);
        for (int i = 0; i < length; i++) {
          // A nearly white pixel counts as fully bright here. Otherwise the brightest noise on a
          // pale wall would flare.
          crowding[i] += Math.min(1, 4 * clipped[i]);
        }
      }
      for (int first = 0; first < length; first += CELL) {
        float sum = 0;
        for (int i = first; i < first + CELL; i++) {
          sum += crowding[i];
        }
        int cell = row * columns + (x + first) / CELL;
        lit[cell] = sum > 0;
        gainShare[cell] = sum / (height * Math.min(CELL, length - first));
      }
    }
  }

  /** Replaces one line of cells by its running mean. */
  private void average(int first, int step, int count, int reach) {
    double[] sums = new double[count + 1];
    for (int i = 0; i < count; i++) {
      sums[i + 1] = sums[i] + gainShare[first + i * step];
    }
    for (int i = 0; i < count; i++) {
      int from = Math.max(0, i - reach);
      int to = Math.min(count, i + reach + 1);
      gainShare[first + i * step] = (float) ((sums[to] - sums[from]) / (to - from));
    }
  }

  /**
   * The share of the gain at a pixel, interpolated between the centres of the four nearest cells.
   */
  private float gainShareAt(int x, int y) {
    int u = x - CELL / 2;
    int v = y - CELL / 2;
    int left = Math.max(u, 0) / CELL;
    int right = Math.min((u + CELL) / CELL, columns - 1);
    int above = Math.max(v, 0) / CELL * columns;
    int below = Math.min((v + CELL) / CELL, rows - 1) * columns;
    float across = ((u & (CELL - 1)) + 0.5f) / CELL;
    return Samples.mix(
        Samples.mix(gainShare[above + left], gainShare[above + right], across),
        Samples.mix(gainShare[below + left], gainShare[below + right], across),
        ((v & (CELL - 1)) + 0.5f) / CELL);
  }
}
