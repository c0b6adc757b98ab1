package dev.defocus.kernel;

import java.util.Arrays;

/** A picture of an aperture: how much light each pixel lets through, on any scale from 0 up. */
public record Transmission(int width, int height, Reader reader) {
  /** The most pixels that are read at once. */
  public static final int RUN = 4096;

  /** Gives the pixels from (x, y) rightwards. The array may be used again for the next run. */
  @FunctionalInterface
  public interface Reader {
    float[] read(int x, int y, int length);
  }

  /** The light through each of so many equal parts, which may be smaller than a pixel. */
  double[][] summed(int columns, int rows) {
    double[][] sums = new double[rows][columns];
    double[] row = new double[columns];
    double partHeight = (double) height / rows;
    for (int y = 0; y < height; y++) {
      Arrays.fill(row, 0);
      for (int x = 0; x < width; x += RUN) {
        addRun(x, y, Math.min(width, x + RUN), row);
      }
      for (int part = (int) (y / partHeight); part < rows && part * partHeight < y + 1; part++) {
        double share = overlap(y, part, partHeight);
        for (int i = 0; i < columns; i++) {
          sums[part][i] += share * row[i];
        }
      }
    }
    return sums;
  }

  private void addRun(int left, int y, int right, double[] row) {
    float[] run = reader.read(left, y, right - left);
    double partWidth = (double) width / row.length;
    for (int part = (int) (left / partWidth);
        part < row.length && part * partWidth < right;
        part++) {
      int first = Math.max(left, (int) (part * partWidth));
      int last = Math.min(right - 1, (int) ((part + 1) * partWidth));
      double sum = 0;
      for (int x = first; x <= last; x++) {
        sum += run[x - left] * (x == first || x == last ? overlap(x, part, partWidth) : 1);
      }
      row[part] += sum;
    }
  }

  private static double overlap(int pixel, int part, double size) {
    return Math.max(0, Math.min(pixel + 1, (part + 1) * size) - Math.max(pixel, part * size));
  }
}
