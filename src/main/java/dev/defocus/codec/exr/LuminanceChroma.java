package dev.defocus.codec.exr;

import dev.defocus.codec.format.Window;
import dev.defocus.image.Image;
import dev.defocus.image.Primaries;
import dev.defocus.work.Workers;

/** Turns {@link ExrLayer.Kind#LUMINANCE_CHROMA} into RGB, in place. */
final class LuminanceChroma {
  private LuminanceChroma() {}

  /**
   * For the part of the decoded area that was stored. Chroma is in the columns and rows that are
   * multiples of the step, 1 or 2.
   */
  static void toRgb(Image image, Window area, Window stored, int step, Workers workers) {
    double[] shares = Primaries.luminance(image.colour().primaries());
    int left = (int) (stored.left() - area.left());
    int top = (int) (stored.top() - area.top());
    int width = (int) stored.width();
    int height = (int) stored.height();
    long across = image.channels().count();
    long down = across * image.width();
    workers.forEachRow(
        height,
        j -> {
          for (int i = 0; i < width && (stored.top() + j) % step != 0; i++) {
            between(image, image.layout().index(left + i, top + j), down, j, height);
          }
        });
    workers.forEachRow(
        height,
        j -> {
          long start = image.layout().index(left, top + j);
          for (int i = 0; i < width; i++) {
            if ((stored.left() + i) % step != 0) {
              between(image, start + i * across, across, i, width);
            }
          }
          for (long at = start; at < start + width * across; at += across) {
            float luminance = image.get(at + 1);
            float red = luminance * (1 + image.get(at));
            float blue = luminance * (1 + image.get(at + 2));
            image.set(at, red);
            image.set(
                at + 1, (float) ((luminance - shares[0] * red - shares[2] * blue) / shares[1]));
            image.set(at + 2, blue);
          }
        });
  }

  /** From the pixels a stride before and after, of which one may lie outside a line's length. */
  private static void between(Image image, long pixel, long stride, int position, int length) {
    if (length > 1) {
      long before = position > 0 ? pixel - stride : pixel + stride;
      long after = position + 1 < length ? pixel + stride : before;
      for (int place = 0; place <= 2; place += 2) {
        image.set(pixel + place, (image.get(before + place) + image.get(after + place)) / 2);
      }
    }
  }
}
