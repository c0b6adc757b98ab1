package dev.defocus.kernel.model;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Measures of numbers that are held by row and column. */
public final class Grids {
  private Grids() {}

  public static double sum(double[][] grid) {
    return values(grid).sum();
  }

  /** The largest absolute value. */
  public static double peak(double[][] grid) {
    return values(grid).map(Math::abs).max().orElseThrow();
  }

  private static DoubleStream values(double[][] grid) {
    return Arrays.stream(grid).flatMapToDouble(Arrays::stream);
  }
}
