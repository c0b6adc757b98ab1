package dev.defocus.engine.coarse;

import dev.defocus.engine.plane.Costs;
import dev.defocus.engine.plane.ExtendedReader;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.engine.plane.Span;
import dev.defocus.work.Workers;
import java.util.List;

/**
 * Enlarges with a Catmull-Rom spline. Each result is held between the two samples beside it, since
 * the spline's overshoot in linear light would draw a black ring round every lamp.
 */
public record Enlargement(Span across, Span down, Extent extent, FloatPool pool)
    implements Resizer {
  /** How many samples along an axis each result reads. */
  private static final int TAPS = 4;

  // A task's size in results.
  private static final int TASK_WIDTH = 1024;
  private static final int TASK_HEIGHT = 128;

  // The time for one sample along a row and down a column, counted in multiply-adds.
  private static final double ROW_WORK = 130;
  private static final double COLUMN_WORK = 20;

  @Override
  public double work() {
    double rows = down.length() + TAPS * Math.ceilDiv(down.results(), TASK_HEIGHT);
    return rows * (Costs.READ * across.length() + ROW_WORK * across.results())
        + (COLUMN_WORK + Costs.WRITE) * across.results() * down.results();
  }

  @Override
  public long scratchBytes(int channels, int threads) {
    return (long) threads * channels * (TAPS + 1) * FloatPool.bytesFor(rowLength());
  }

  /**
   * The floats in a row of a task's results, which is also enough for the samples that it reads.
   */
  private int rowLength() {
    return (int) (Math.min(TASK_WIDTH, across.results()) * Math.max(1, across.scale())) + TAPS + 1;
  }

  @Override
  public int size() {
    return 0;
  }

  @Override
  public void run(int channels, RowReader picture, RowWriter result, Workers workers) {
    RowReader extended = ExtendedReader.forResizing(picture, extent);
    List<Region> parts =
        new Region(0, 0, across.results(), down.results()).split(TASK_WIDTH, TASK_HEIGHT);
    workers.forEach(parts.size(), i -> enlarge(channels, extended, parts.get(i), result));
  }

  /** Where results lie among the samples of one axis. */
  private static final class Positions {
    /** The first of the samples that each result reads. */
    final int[] firsts;

    /** How far each result lies from its second sample towards its third, from 0 to 1. */
    final float[] shares;

    Positions(Span span, int from, int count) {
      firsts = new int[count];
      shares = new float[count];
      for (int i = 0; i < count; i++) {
        double centre = span.centre(from + i);
        firsts[i] = (int) Math.floor(centre) - 1;
        shares[i] = (float) (centre - Math.floor(centre));
      }
    }
  }

  private void enlarge(int channels, RowReader picture, Region part, RowWriter result) {
    var columns = new Positions(across, part.x(), part.width());
    var rows = new Positions(down, part.y(), part.height());
    int left = columns.firsts[0];
    int width = columns.firsts[part.width() - 1] + TAPS - left;
    // The last four rows of each channel are kept at their new width, by their number modulo four.
    try (var widened = pool.lease(TAPS * channels, rowLength());
        var row = pool.lease(channels, rowLength())) {
      int unread = rows.firsts[0];
      for (int j = 0; j < part.height(); j++) {
        int top = rows.firsts[j];
        for (; unread < top + TAPS; unread++) {
          picture.read(left, unread, width, row.planes(), 0);
          for (int c = 0; c < channels; c++) {
            widen(row.planes()[c], columns, kept(widened, c, unread));
          }
        }
        for (int c = 0; c < channels; c++) {
          float[] first = kept(widened, c, top);
          float[] second = kept(widened, c, top + 1);
          float[] third = kept(widened, c, top + 2);
          float[] fourth = kept(widened, c, top + 3);
          mix(first, second, third, fourth, rows.shares[j], row.planes()[c], part.width());
        }
        result.write(part.x(), part.y() + j, part.width(), row.planes(), 0);
      }
    }
  }

  private static float[] kept(FloatPool.Lease rows, int channel, int y) {
    return rows.planes()[TAPS * channel + Math.floorMod(y, TAPS)];
  }

  private static void widen(float[] samples, Positions columns, float[] into) {
    int[] firsts = columns.firsts;
    for (int i = 0; i < firsts.length; i++) {
      int at = firsts[i] - firsts[0];
      into[i] =
          spline(samples[at], samples[at + 1], samples[at + 2], samples[at + 3], columns.shares[i]);
    }
  }

  private static void mix(
      float[] a, float[] b, float[] c, float[] d, float share, float[] into, int length) {
    for (int i = 0; i < length; i++) {
      into[i] = spline(a[i], b[i], c[i], d[i], share);
    }
  }

  /** The value at a share {@code t} of the way from b to c. */
  private static float spline(float a, float b, float c, float d, float t) {
    float u = 1 - t;
    float value = b + t * (c - b) + 0.5f * t * u * (u * (b + b - a - c) + t * (c + c - b - d));
    return Math.min(Math.max(value, Math.min(b, c)), Math.max(b, c));
  }
}
