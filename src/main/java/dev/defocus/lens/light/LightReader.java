package dev.defocus.lens.light;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Image;
import dev.defocus.image.ToneCurve;
import java.util.List;

/**
 * Reads an image as light. Colour is weighted by alpha, so what is hidden adds nothing to a blur.
 */
public final class LightReader implements RowReader {
  private final Image image;
  private final Lineariser lineariser;

  public LightReader(Image image, List<ToneCurve> curves) {
    this.image = image;
    this.lineariser =
        Lineariser.of(image.depth(), WorkingCurves.forChannels(curves, image.channels()));
  }

  @Override
  public void read(int x, int y, int length, float[][] planes, int at) {
    int count = image.channels().count();
    lineariser.read(image.run(x, y, length), planes, at, length);
    if (image.channels().hasAlpha()) {
      for (int c = 0; c < count - 1; c++) {
        Samples.multiply(planes[c], planes[count - 1], at, length);
      }
    }
  }
}
