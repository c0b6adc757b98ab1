package dev.defocus.lens;

import dev.defocus.engine.RowWriter;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.ToneCurve;
import java.lang.foreign.MemorySegment;
import java.util.List;

/** Stores alpha-weighted light in an image. */
final class LightWriter implements RowWriter {
  /** The least alpha that a float image gives a colour to. */
  private static final float FAINTEST_FLOAT = 1e-6f;

  private final Image image;
  private final List<Quantiser> quantisers;
  private final float faintest;

  LightWriter(Image image, List<ToneCurve> curves) {
    this.image = image;
    this.quantisers =
        WorkingCurves.tables(
            WorkingCurves.forChannels(curves, image.channels()),
            curve -> Quantiser.of(image.depth(), curve));
    this.faintest = image.depth() == Depth.FLOAT ? FAINTEST_FLOAT : 0.49f / image.depth().white();
  }

  @Override
  public void write(int x, int y, int length, float[][] planes, int at) {
    int count = quantisers.size();
    if (image.channels().hasAlpha()) {
      unweight(planes, count - 1, at, length);
    }
    MemorySegment row = image.row(y);
    for (int c = 0; c < count; c++) {
      quantisers.get(c).write(planes[c], at, length, row, x * count + c, count);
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
