package dev.defocus.lens.light;

import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.ToneCurve;
import java.util.List;

/** Stores alpha-weighted light in an image. */
public final class LightWriter implements RowWriter {
  /** The least alpha that a float image gives a colour to. */
  private static final float FAINTEST_FLOAT = 1e-6f;

  private final Image image;
  private final Quantiser quantiser;
  private final float faintest;

  private final boolean keepsHue;

  /** With {@code highlights}, light may be far stronger than the image can hold. */
  public LightWriter(Image image, List<ToneCurve> curves, boolean highlights, boolean vectors) {
    this.keepsHue = highlights && image.depth() != Depth.FLOAT && !image.channels().isGrey();
    this.image = image;
    this.quantiser =
        vectors && image.depth() != Depth.FLOAT && curves.stream().allMatch(ToneCurve.SRGB::equals)
            ? new SrgbQuantiser(image.channels(), image.depth())
            : Quantiser.of(image.depth(), WorkingCurves.forChannels(curves, image.channels()));
    this.faintest = faintestAlpha(image.depth());
  }

  /** The least alpha that is given a colour. */
  static float faintestAlpha(Depth depth) {
    return depth == Depth.FLOAT ? FAINTEST_FLOAT : 0.49f / depth.white();
  }

  @Override
  public void write(int x, int y, int length, float[][] planes, int at) {
    if (image.channels().hasAlpha()) {
      unweight(planes, image.channels().colours(), at, length);
    }
    if (keepsHue) {
      clipKeepingHue(planes, at, length);
    }
    quantiser.write(planes, at, length, image.run(x, y, length));
  }

  /** Clipping each channel alone would turn orange to yellow, and blue to cyan. */
  private static void clipKeepingHue(float[][] planes, int at, int length) {
    float[] red = planes[0];
    float[] green = planes[1];
    float[] blue = planes[2];
    for (int i = at; i < at + length; i++) {
      if (red[i] > 1 || green[i] > 1 || blue[i] > 1) {
        float most = Math.max(red[i], Math.max(green[i], blue[i]));
        float least = Math.min(1, Math.min(red[i], Math.min(green[i], blue[i])));
        float squeeze = (1 - least) / (most - least);
        for (int c = 0; c < 3; c++) {
          planes[c][i] = least + (planes[c][i] - least) * squeeze;
        }
      }
    }
  }

  private void unweight(float[][] planes, int colours, int at, int length) {
    float[] alpha = planes[colours];
    for (int i = at; i < at + length; i++) {
      float factor = alpha[i] >= faintest ? 1 / alpha[i] : 0;
      for (int c = 0; c < colours; c++) {
        planes[c][i] *= factor;
      }
      alpha[i] = Math.clamp(alpha[i], 0, 1);
    }
  }
}
