package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import java.util.stream.IntStream;

/**
 * The picture's colour under each of a map's samples in an area. A row is read when first needed.
 */
final class SampleColours {
  /** The values for each sample. Those that a grey picture lacks are 0. */
  static final int COUNT = 3;

  private final Image image;
  private final int top;
  private final MapAxis down;
  private final int[] pixels;
  private final float[][] rows;

  SampleColours(Image image, Region area, MapAxis across, MapAxis down) {
    this.image = image;
    this.top = area.y();
    this.down = down;
    this.pixels = IntStream.range(area.x(), area.right()).map(across::pixelAt).toArray();
    this.rows = new float[area.height()][];
  }

  /** The colours of one row of samples, one after another. */
  float[] row(int sample) {
    float[] row = rows[sample - top];
    if (row == null) {
      row = new float[COUNT * pixels.length];
      int y = down.pixelAt(sample);
      for (int n = 0; n < pixels.length; n++) {
        for (int c = 0; c < image.channels().colours(); c++) {
          row[COUNT * n + c] = image.get(image.layout().index(pixels[n], y) + c);
        }
      }
      rows[sample - top] = row;
    }
    return row;
  }
}
