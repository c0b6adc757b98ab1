package dev.defocus.lens.highlights;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Layout;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;

/** Where a picture is clipped and how, from one pass over its light. */
final class Clipping {
  static final int CELL = 8;

  private static final int RUN = 128 * CELL;

  // The stored values from which a pixel's least channel is white, and nearly white.
  private static final double WHITE = 244.5 / 255.0;
  private static final double NEARLY_WHITE = 224.5 / 255.0;

  // Light bleeds past a white edge if the pixel this near to it is brighter, by BLEED, than the
  // pixel this far from it. A drawn edge has ended before the nearer one, even if it was resampled.
  private static final int NEAR = 3;
  private static final int FAR = 10;
  private static final float BLEED = 0.1f;

  /** The light from which a sample is surely above white, and not white with a rounding error. */
  static final float ABOVE_WHITE = 1.01f;

  /** How far a picture's surroundings reach, as a share of its longer side. */
  private static final double SURROUNDINGS = 0.12;

  private final RowReader light;
  private final Layout layout;
  private final int columns;
  private final float clippedLight;
  private final float whiteLight;
  private final float nearlyWhiteLight;

  /** For each row, the pixels of which any channel is clipped. */
  private final BitSet[] clipped;

  /** For each cell, the most that any pixel has in its least channel. */
  private final float[] whitest;

  /** For each cell, the sum of the pixels' brightest channels up to it, down and across. */
  private final double[] brightness;

  private final LongAdder white = new LongAdder();
  private final LongAdder nearlyWhite = new LongAdder();
  private final LongAdder edges = new LongAdder();
  private final LongAdder bleedingEdges = new LongAdder();
  private volatile boolean exceedsWhite;

  /** The curve is what turned the stored values into the light. */
  Clipping(RowReader light, Layout layout, ToneCurve curve, Workers workers) {
    this.light = light;
    this.layout = layout;
    this.columns = Math.ceilDiv(layout.width(), CELL);
    // A linear file's values are not spaced as a camera's are, so the levels refer to sRGB there.
    ToneCurve levels = curve.equals(ToneCurve.LINEAR) ? ToneCurve.SRGB : curve;
    this.clippedLight = (float) levels.toLinear(Highlights.AUTO.threshold());
    this.whiteLight = (float) levels.toLinear(WHITE);
    this.nearlyWhiteLight = (float) levels.toLinear(NEARLY_WHITE);
    int rows = Math.ceilDiv(layout.height(), CELL);
    this.clipped = new BitSet[layout.height()];
    this.whitest = new float[columns * rows];
    this.brightness = new double[columns * rows];
    workers.forEach(rows, this::measureCells);
    for (int cell = columns; cell < brightness.length; cell++) {
      brightness[cell] += brightness[cell - columns];
    }
  }

  static long bytes(Layout layout) {
    long cells = (long) Math.ceilDiv(layout.width(), CELL) * Math.ceilDiv(layout.height(), CELL);
    return (Float.BYTES + Double.BYTES) * cells + (64L + layout.width() / 8) * layout.height();
  }

  Layout layout() {
    return layout;
  }

  /** Whether the picture has light above white of its own, so that nothing was clipped. */
  boolean exceedsWhite() {
    return exceedsWhite;
  }

  /** The share of the nearly white pixels that are white. */
  double piledShare() {
    return white.doubleValue() / Math.max(1, nearlyWhite.sum());
  }

  /** The share of the white areas' edges past which light bleeds. */
  double bleedingShare() {
    return bleedingEdges.doubleValue() / Math.max(1, edges.sum());
  }

  /** The clipped pixels of a row. The caller must not change them. */
  BitSet row(int y) {
    return clipped[y];
  }

  /** The most light in the least channel of any pixel in a run or close to it. */
  float whitest(int from, int to, int y) {
    float most = 0;
    for (int column = from / CELL; column * CELL < to; column++) {
      most = Math.max(most, whitest[y / CELL * columns + column]);
    }
    return most;
  }

  /** The mean of the brightest channel in a wide square around a pixel. */
  double surroundings(int x, int y) {
    int reach = (int) (SURROUNDINGS * Math.max(layout.width(), layout.height()));
    int left = Math.max(0, x - reach) / CELL;
    int top = Math.max(0, y - reach) / CELL;
    int right = Math.min(layout.width() - 1, x + reach) / CELL + 1;
    int bottom = Math.min(layout.height() - 1, y + reach) / CELL + 1;
    double sum =
        sumBefore(right, bottom)
            - sumBefore(left, bottom)
            - sumBefore(right, top)
            + sumBefore(left, top);
    return sum
        / (Math.min(layout.width(), right * CELL) - left * CELL)
        / (Math.min(layout.height(), bottom * CELL) - top * CELL);
  }

  private double sumBefore(int column, int row) {
    return column == 0 || row == 0 ? 0 : brightness[(row - 1) * columns + column - 1];
  }

  /** Reads one pixel's light into the start of the planes. */
  void read(int x, int y, float[][] planes) {
    light.read(x, y, 1, planes, 0);
  }

  private void measureCells(int row) {
    int height = Math.min(CELL, layout.height() - row * CELL);
    int room = Math.min(RUN, layout.width());
    float[][] planes = new float[layout.channels().count()][room];
    float[][] most = new float[height][room];
    float[] least = new float[room];
    float[] sums = new float[room];
    float[] mostOfAll = new float[room];
    float[] mostOfLeast = new float[room];
    // A cell is as wide as a byte has bits.
    byte[][] bits = new byte[height][columns];
    double total = 0;
    for (int x = 0; x < layout.width(); x += RUN) {
      int length = Math.min(RUN, layout.width() - x);
      Stream.of(sums, mostOfAll, mostOfLeast).forEach(values -> Arrays.fill(values, 0));
      for (int j = 0; j < height; j++) {
        light.read(x, row * CELL + j, length, planes, 0);
        extremes(planes, length, least, most[j]);
        gather(most[j], least, length, sums, mostOfAll, mostOfLeast);
        // One row in each cell is enough for the shares.
        if (j == height / 2) {
          countWhite(least, length);
        }
      }
      for (int first = 0; first < length; first += CELL) {
        int end = Math.min(length, first + CELL);
        int column = (x + first) / CELL;
        total += sum(sums, first, end);
        brightness[row * columns + column] = total;
        whitest[row * columns + column] = greatest(mostOfLeast, first, end);
        float brightest = greatest(mostOfAll, first, end);
        if (brightest > ABOVE_WHITE) {
          exceedsWhite = true;
        }
        for (int j = 0; j < height && brightest >= clippedLight; j++) {
          bits[j][column] = clippedBits(most[j], first, end);
        }
      }
    }
    for (int j = 0; j < height; j++) {
      clipped[row * CELL + j] = BitSet.valueOf(bits[j]);
    }
  }

  private static float sum(float[] values, int from, int to) {
    float sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i];
    }
    return sum;
  }

  /** Floats from 0 up are in the order of their bits, which can be compared without a branch. */
  private static float greatest(float[] values, int from, int to) {
    int most = 0;
    for (int i = from; i < to; i++) {
      most = Math.max(most, Float.floatToRawIntBits(values[i]));
    }
    return Float.intBitsToFloat(most);
  }

  /** Finds each pixel's least and greatest channel. */
  private void extremes(float[][] planes, int length, float[] least, float[] most) {
    float[] red = planes[0];
    float[] green = planes[layout.channels().isGrey() ? 0 : 1];
    float[] blue = planes[layout.channels().isGrey() ? 0 : 2];
    for (int i = 0; i < length; i++) {
      least[i] = Samples.lesser(red[i], Samples.lesser(green[i], blue[i]));
    }
    for (int i = 0; i < length; i++) {
      most[i] = Samples.greater(red[i], Samples.greater(green[i], blue[i]));
    }
  }

  /** Adds a row to the figures for each column of a cell. */
  private static void gather(
      float[] most,
      float[] least,
      int length,
      float[] sums,
      float[] mostOfAll,
      float[] mostOfLeast) {
    for (int i = 0; i < length; i++) {
      sums[i] += most[i];
      mostOfAll[i] = Samples.greater(mostOfAll[i], most[i]);
    }
    for (int i = 0; i < length; i++) {
      mostOfLeast[i] = Samples.greater(mostOfLeast[i], least[i]);
    }
  }

  /** One bit for each pixel of a cell's row, which is the sign of its distance from clipping. */
  private byte clippedBits(float[] most, int from, int to) {
    int bits = 0;
    for (int i = from; i < to; i++) {
      bits |= (Float.floatToRawIntBits(clippedLight - most[i]) >>> 31) << (i - from);
    }
    return (byte) bits;
  }

  private void countWhite(float[] least, int length) {
    int whites = 0;
    int nearly = 0;
    for (int i = 0; i < length; i++) {
      nearly += least[i] >= nearlyWhiteLight ? 1 : 0;
      if (least[i] >= whiteLight) {
        whites++;
        countEdge(least, length, i, -1);
        countEdge(least, length, i, 1);
      }
    }
    white.add(whites);
    nearlyWhite.add(nearly);
  }

  /** Counts the edge beside a white pixel, if it leads from more than a speck to something dark. */
  private void countEdge(float[] least, int length, int i, int direction) {
    int far = i + FAR * direction;
    int inside = i - 2 * direction;
    if (Math.min(far, inside) >= 0
        && Math.max(far, inside) < length
        && least[i + direction] < whiteLight
        && least[inside] >= whiteLight
        && least[far] < 0.5f) {
      edges.increment();
      if (least[i + NEAR * direction] > least[far] + BLEED) {
        bleedingEdges.increment();
      }
    }
  }
}
