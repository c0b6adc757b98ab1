package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import java.util.stream.IntStream;

/**
 * The picture's colour under each of a map's samples in an area. A row is read when first needed.
 */
final class SampleColours {
  private final PixelLight light;
  private final int top;
  private final MapAxis down;
  private final int[] pixels;
  private final float[][] rows;

  SampleColours(PixelLight light, Region area, MapAxis across, MapAxis down) {
    this.light = light;
    this.top = area.y();
    this.down = down;
    this.pixels = IntStream.range(area.x(), area.right()).map(across::pixelAt).toArray();
    this.rows = new float[area.height()][];
  }

  /** The colours of one row of samples, one after another. */
  float[] row(int sample) {
    float[] row = rows[sample - top];
    if (row == null) {
      row = new float[PixelLight.COUNT * pixels.length];
      int y = down.pixelAt(sample);
      for (int n = 0; n < pixels.length; n++) {
        light.read(pixels[n], y, row, PixelLight.COUNT * n);
      }
      rows[sample - top] = row;
    }
    return row;
  }
}
