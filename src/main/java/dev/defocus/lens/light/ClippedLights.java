package dev.defocus.lens.light;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Layout;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.work.Workers;
import java.util.List;

/**
 * Gives small bright spots back the energy that the sensor clipped. All of a pixel's channels gain
 * alike, which keeps its hue. Large bright areas gain nothing: a white wall or sky is no lamp, and
 * would flood whatever stands before it.
 */
public final class ClippedLights {
  /** What a fully clipped pixel is multiplied by at full strength. */
  private static final double GREATEST_GAIN = 40;

  /** A smaller blur gets less of the gain, since it could only turn the light white. */
  private static final double FULL_GAIN_RADIUS = 8;

  private static final int CELL = 8;

  // The gain fades out as the bright share of a pixel's surroundings goes from one to the other.
  private static final float SPARSE = 0.05f;
  private static final float CROWDED = 0.22f;

  private final RowReader light;
  private final Layout layout;
  private final double strength;
  private final float[] thresholds;
  private final float[] slopes;
  private final int columns;
  private final int rows;

  /** For each cell: whether it holds a light, and the share of the gain that lights get there. */
  private final boolean[] lit;

  private final float[] room;

  public ClippedLights(
      RowReader light,
      Layout layout,
      List<ToneCurve> curves,
      Highlights highlights,
      double radius,
      Workers workers) {
    this.light = light;
    this.layout = layout;
    this.strength = highlights.strength();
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
    this.room = new float[columns * rows];
    workers.forEach(rows, this::measureCells);
    double surroundings =
        Math.max(Math.max(3 * radius, 32), 0.05 * Math.min(layout.width(), layout.height()));
    int reach = (int) Math.ceil(surroundings / CELL);
    workers.forEachRow(rows, row -> average(row * columns, 1, columns, reach));
    workers.forEachRow(columns, column -> average(column, columns, rows, reach));
    for (int cell = 0; cell < room.length; cell++) {
      float free = Math.clamp((CROWDED - room[cell]) / (CROWDED - SPARSE), 0, 1);
      room[cell] = free * free;
      lit[cell] &= free > 0;
    }
  }

  /** The heap that one of these takes. */
  public static long bytes(Layout layout) {
    return 5L * Math.ceilDiv(layout.width(), CELL) * Math.ceilDiv(layout.height(), CELL);
  }

  /** The image's light as a blur of this radius should see it. */
  public RowReader forRadius(double radius) {
    float extra =
        (float) (Math.pow(GREATEST_GAIN, strength * Math.min(1, radius / FULL_GAIN_RADIUS)) - 1);
    return (x, y, length, planes, at) -> {
      light.read(x, y, length, planes, at);
      for (int column = x / CELL; column * CELL < x + length; column++) {
        if (lit[y / CELL * columns + column]) {
          int end = Math.min(x + length, (column + 1) * CELL);
          for (int pixel = Math.max(x, column * CELL); pixel < end; pixel++) {
            brighten(planes, at + pixel - x, extra * roomAt(pixel, y));
          }
        }
      }
    };
  }

  private void brighten(float[][] planes, int i, float extra) {
    float clipped = clipping(planes, i);
    float gain = 1 + extra * clipped * clipped * clipped;
    for (int c = 0; c < thresholds.length; c++) {
      planes[c][i] *= gain;
    }
  }

  /** From 0 at the threshold to 1 at white, by the pixel's brightest channel. */
  private float clipping(float[][] planes, int i) {
    float alpha = layout.channels().hasAlpha() ? planes[thresholds.length][i] : 1;
    float most = 0;
    for (int c = 0; c < thresholds.length; c++) {
      float over = planes[c][i] - thresholds[c] * alpha;
      if (over > 0) {
        most = Math.max(most, Math.min(1, over * slopes[c] / alpha));
      }
    }
    return most;
  }

  private void measureCells(int row) {
    int run = 128 * CELL;
    float[][] planes = new float[layout.channels().count()][run];
    int height = Math.min(CELL, layout.height() - row * CELL);
    for (int y = row * CELL; y < row * CELL + height; y++) {
      for (int x = 0; x < layout.width(); x += run) {
        int length = Math.min(run, layout.width() - x);
        light.read(x, y, length, planes, 0);
        for (int i = 0; i < length; i++) {
          float clipped = clipping(planes, i);
          if (clipped > 0) {
            int column = (x + i) / CELL;
            lit[row * columns + column] = true;
            // A pale wall crowds as a white one does, or its brightest grains would flare.
            room[row * columns + column] +=
                Math.min(1, 4 * clipped)
                    / (height * Math.min(CELL, layout.width() - column * CELL));
          }
        }
      }
    }
  }

  /** Replaces one line of cells by its running mean. */
  private void average(int first, int step, int count, int reach) {
    double[] sums = new double[count + 1];
    for (int i = 0; i < count; i++) {
      sums[i + 1] = sums[i] + room[first + i * step];
    }
    for (int i = 0; i < count; i++) {
      int from = Math.max(0, i - reach);
      int to = Math.min(count, i + reach + 1);
      room[first + i * step] = (float) ((sums[to] - sums[from]) / (to - from));
    }
  }

  private float roomAt(int x, int y) {
    float u = Math.clamp((x + 0.5f) / CELL - 0.5f, 0, columns - 1);
    float v = Math.clamp((y + 0.5f) / CELL - 0.5f, 0, rows - 1);
    int left = (int) u;
    int right = Math.min(left + 1, columns - 1);
    int above = ((int) v) * columns;
    int below = Math.min((int) v + 1, rows - 1) * columns;
    return Samples.mix(
        Samples.mix(room[above + left], room[above + right], u - left),
        Samples.mix(room[below + left], room[below + right], u - left),
        v - (int) v);
  }
}
