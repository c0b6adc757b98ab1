package dev.defocus.engine.plane;

import java.util.Arrays;

/** Reads at any position by applying an edge mode, so that no inner loop meets a border. */
public record ExtendedReader(RowReader image, int width, int height, Edge edge)
    implements RowReader {
  /** It mirrors in place of clamping, which would give a sharp picture's border too much weight. */
  public static ExtendedReader forResizing(RowReader image, Extent extent) {
    Edge edge = extent.edge() == Edge.WRAP ? Edge.WRAP : Edge.MIRROR;
    return new ExtendedReader(image, extent.width(), extent.height(), edge);
  }

  @Override
  public void read(int x, int y, int length, float[][] planes, int at) {
    int row = edge.resolve(y, height);
    for (int done = 0; done < length; ) {
      done += readRun(x + done, row, length - done, planes, at + done);
    }
  }

  /** Reads up to the next border of the image or of a copy of it, and returns the count. */
  private int readRun(int x, int row, int wanted, float[][] planes, int at) {
    int column = edge.resolve(x, width);
    if (edge == Edge.CLAMP && column != x) {
      int run = x < 0 ? Math.min(wanted, -x) : wanted;
      image.read(column, row, 1, planes, at);
      for (float[] plane : planes) {
        Arrays.fill(plane, at + 1, at + run, plane[at]);
      }
      return run;
    }
    if (edge == Edge.MIRROR && Math.floorMod(x, 2 * width) >= width) {
      int run = Math.min(wanted, column + 1);
      image.read(column + 1 - run, row, run, planes, at);
      for (float[] plane : planes) {
        reverse(plane, at, at + run - 1);
      }
      return run;
    }
    int run = Math.min(wanted, width - column);
    image.read(column, row, run, planes, at);
    return run;
  }

  private static void reverse(float[] plane, int first, int last) {
    for (; first < last; first++, last--) {
      float swapped = plane[first];
      plane[first] = plane[last];
      plane[last] = swapped;
    }
  }

  @Override
  public double strongest() {
    return image.strongest();
  }
}
