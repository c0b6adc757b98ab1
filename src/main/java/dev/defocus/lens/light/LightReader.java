package dev.defocus.lens.light;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.ToneCurve;
import java.util.List;

/**
 * Reads an image as light. Colour is weighted by alpha, so what is hidden adds nothing to a blur.
 */
public final class LightReader implements RowReader {
  private final Image image;
  private final Lineariser lineariser;

  /** With {@code vectors}, light may be a tenth of a 16-bit level off. */
  public LightReader(Image image, List<ToneCurve> curves, boolean vectors) {
    this.image = image;
    this.lineariser =
        vectors && image.depth() == Depth.BYTE && curves.stream().allMatch(ToneCurve.SRGB::equals)
            ? new SrgbLineariser(image.channels())
            : Lineariser.of(image.depth(), WorkingCurves.forChannels(curves, image.channels()));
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
