package dev.defocus.engine.loops;

import java.util.Objects;

/** A view of rows in an array: row r starts at {@code start + r * stride}. */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
public record Rows(float[] samples, int start, int stride) {
  int at(int row) {
    return start + row * stride;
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
