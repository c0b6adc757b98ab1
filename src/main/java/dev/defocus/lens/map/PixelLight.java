package dev.defocus.lens.map;

import dev.defocus.image.Image;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.Samples;
import org.jspecify.annotations.Nullable;

/** Reads single pixels of a picture as linear light, accurately enough to compare colours. */
final class PixelLight {
  /** The values of a colour. Those that a grey picture lacks are 0. */
  static final int COUNT = 3;

  /** A multiple of 255, so that every 8-bit level has an entry. */
  private static final int STEPS = 4 * 255;

  /** The most light that is read, so that sums of its squares stay finite. */
  private static final float MOST = 1e6f;

  private final Image image;
  private final int colours;

  /** The light of evenly spaced stored values, or null if those are light already. */
  private final float @Nullable [] table;

  PixelLight(Image image) {
    this.image = image;
    this.colours = image.channels().colours();
    ToneCurve curve = image.colour().curves().getFirst();
    this.table = curve.equals(ToneCurve.LINEAR) ? null : new float[STEPS + 2];
    for (int i = 0; table != null && i < table.length; i++) {
      table[i] = (float) curve.toLinear(Math.min(1, (double) i / STEPS));
    }
  }

  /** Puts a pixel's colour into an array. A pixel beyond the border is read at the border. */
  void read(int x, int y, float[] into, int at) {
    long index =
        image
            .layout()
            .index(Math.clamp(x, 0, image.width() - 1), Math.clamp(y, 0, image.height() - 1));
    for (int c = 0; c < colours; c++) {
      float value = image.get(index + c);
      if (table == null) {
        into[at + c] = Math.min(MOST, Math.max(0, value));
      } else {
        float position = Samples.unit(value) * STEPS;
        int step = (int) position;
        into[at + c] = Samples.mix(table[step], table[step + 1], position - step);
      }
    }
  }
}
