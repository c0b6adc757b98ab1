package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;

/** A region of the coarse grid, held whole. */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
record CoarsePlanes(Region region, float[][] planes) implements RowReader, RowWriter {
  /** The floats in each plane. */
  static int length(Region region) {
    return Rows.strideFor(region.width()) * region.height();
  }

  /** One plane's rows from a position on. */
  Rows from(int channel, int x, int y) {
    return new Rows(planes[channel], index(x, y), Rows.strideFor(region.width()));
  }

  @Override
  public void read(int x, int y, int length, float[][] into, int at) {
    for (int c = 0; c < planes.length; c++) {
      System.arraycopy(planes[c], index(x, y), into[c], at, length);
    }
  }

  @Override
  public void write(int x, int y, int length, float[][] from, int at) {
    for (int c = 0; c < planes.length; c++) {
      System.arraycopy(from[c], at, planes[c], index(x, y), length);
    }
  }

  int index(int x, int y) {
    return (y - region.y()) * Rows.strideFor(region.width()) + x - region.x();
  }
}
