package dev.defocus.lens;

import dev.defocus.engine.RowReader;
import dev.defocus.image.Image;
import dev.defocus.image.ToneCurve;
import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * Reads an image as light. Colour is weighted by alpha, so what is hidden adds nothing to a blur.
 */
final class LightReader implements RowReader {
  private final Image image;
  private final List<Lineariser> linearisers;

  LightReader(Image image, List<ToneCurve> curves) {
    this.image = image;
    this.linearisers =
        WorkingCurves.tables(
            WorkingCurves.forChannels(curves, image.channels()),
            curve -> Lineariser.of(image.depth(), curve));
  }

  @Override
  public void read(int x, int y, int length, float[][] planes, int at) {
    int count = linearisers.size();
    MemorySegment row = image.row(y);
    for (int c = 0; c < count; c++) {
      linearisers.get(c).read(row, x * count + c, count, planes[c], at, length);
    }
    if (image.channels().hasAlpha()) {
      for (int c = 0; c < count - 1; c++) {
        Samples.multiply(planes[c], planes[count - 1], at, length);
      }
    }
  }
}
