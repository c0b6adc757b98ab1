package dev.defocus.codec.exr;

import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Primaries;
import dev.defocus.work.Workers;

/** Turns {@link ExrLayer.Kind#LUMINANCE_CHROMA} into RGB, in place. */
final class LuminanceChroma {
  private LuminanceChroma() {}

  /** For the part of an image that was stored, whose chroma is repeated over 2 x 2 pixels. */
  static void toRgb(Image image, Window stored, Workers workers) {
    double[] shares = Primaries.luminance(image.colour().primaries());
    int right = (int) stored.right() - 1;
    int bottom = (int) stored.bottom() - 1;
    // In reading order, the pixels to the right and below are still as they were.
    for (int y = (int) stored.top(); y <= bottom; y++) {
      workers.checkpoint();
      for (int x = (int) stored.left(); x <= right; x++) {
        int nextX = Math.min(x + 1, right);
        int nextY = Math.min(y + 1, bottom);
        long at = image.layout().index(x, y);
        float luminance = image.get(at + 1);
        float red = luminance * (1 + chroma(image, x, nextX, y, nextY, 0));
        float blue = luminance * (1 + chroma(image, x, nextX, y, nextY, 2));
        image.set(at, red);
        image.set(at + 1, (float) ((luminance - shares[0] * red - shares[2] * blue) / shares[1]));
        image.set(at + 2, blue);
      }
    }
  }

  /** Of repeated samples, this mean is the sample where there is one, and else lies between. */
  private static float chroma(Image image, int x, int nextX, int y, int nextY, int place) {
    Layout layout = image.layout();
    return (image.get(layout.index(x, y) + place)
            + image.get(layout.index(nextX, y) + place)
            + image.get(layout.index(x, nextY) + place)
            + image.get(layout.index(nextX, nextY) + place))
        / 4;
  }
}
