package dev.defocus.codec.bmp;

import dev.defocus.codec.spi.Argb;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Image;
import dev.defocus.work.Workers;
import java.util.Arrays;

/** Unpacks a BMP's run lengths. What a run has beyond its row is padding. */
final class BmpRuns {
  private static final int END_OF_ROW = 0;
  private static final int END_OF_PICTURE = 1;
  private static final int JUMP = 2;

  private final BmpInfo info;
  private final BmpPixels pixels;
  private final Bytes data;
  private final Image into;
  private final Workers workers;
  private final int[] row;
  private long at;
  private int x;
  private int y;

  BmpRuns(BmpInfo info, BmpPixels pixels, Image into, Workers workers) {
    this.info = info;
    this.pixels = pixels;
    this.data = info.data();
    this.into = into;
    this.workers = workers;
    this.row = new int[into.width()];
    Arrays.fill(row, pixels.background());
  }

  /** Throws OutsideFileException if the data ends before the last pixel. */
  void unpack() {
    while (y < into.height()) {
      if (y == into.height() - 1 && x == row.length) {
        finishRows(1);
      } else {
        step();
      }
    }
  }

  private void step() {
    int count = data.u8(at);
    int code = data.u8(at + 1);
    if (count > 0) {
      // A run of 4-bit pixels takes turns between two.
      paint(at + 1, count, info.bits() == 4 ? 2 : 1);
      at += 1 + pixels.bytes(1);
      return;
    }
    at += 2;
    switch (code) {
      case END_OF_ROW -> {
        finishRows(1);
        x = 0;
      }
      case END_OF_PICTURE -> finishRows(into.height());
      case JUMP -> {
        x = Math.min(row.length, x + data.u8(at));
        finishRows(data.u8(at + 1));
        at += 2;
      }
      default -> {
        paint(at, code, code);
        at += (pixels.bytes(code) + 1) & ~1;
      }
    }
  }

  private void paint(long start, int count, int period) {
    for (int i = 0; i < count && x < row.length; i++) {
      row[x++] = pixels.argb(data, start, i % period);
    }
  }

  private void finishRows(int count) {
    for (int i = 0; i < count && y < into.height(); i++) {
      workers.checkpoint();
      Argb.put(row, 0, info.rowAt(y++), into);
      Arrays.fill(row, pixels.background());
    }
  }
}
