package dev.defocus.engine.loops;

import java.util.Arrays;
import java.util.Objects;

/** A view of rows in an array: row r starts at {@code start + r * stride}. */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
public record Rows(float[] samples, int start, int stride) {
  public int at(int row) {
    return start + row * stride;
  }

  /** The same rows, from a later one on. */
  public Rows from(int row) {
    return new Rows(samples, at(row), stride);
  }

  /** The same rows, from a later column on. */
  public Rows shifted(int columns) {
    return new Rows(samples, start + columns, stride);
  }

  /** This complex row, and those that follow at steps of so many rows. */
  public ComplexRows every(int step, int from) {
    return new ComplexRows(samples, at(from), step * stride, stride / 2);
  }

  /** Rows that start on cache lines, in arrays that have {@link CacheLines#FLOATS} to spare. */
  public static Rows[] aligned(float[][] planes, int stride) {
    Rows[] rows = new Rows[planes.length];
    Arrays.setAll(rows, c -> new Rows(planes[c], CacheLines.firstWhole(planes[c]), stride));
    return rows;
  }

  /** Throws unless columns [left, right) of rows [top, bottom) all lie in the array. */
  void check(int left, int right, int top, int bottom) {
    Objects.checkFromToIndex(
        start + (long) top * stride + left, start + (bottom - 1L) * stride + right, samples.length);
  }

  /** A stride for rows of this width: whole blocks, and an odd number of cache lines. */
  public static int strideFor(int width) {
    return Math.ceilDiv(width, Loops.BLOCK) * Loops.BLOCK + Loops.BLOCK / 2;
  }
}
