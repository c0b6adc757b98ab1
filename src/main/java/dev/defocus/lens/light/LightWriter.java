package dev.defocus.lens.light;

import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Image;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import java.util.List;

/** Stores premultiplied linear light in an image. */
public final class LightWriter implements RowWriter {
  /** The least alpha at which a pixel of a float image keeps its colour. */
  private static final float FAINTEST_FLOAT = 1e-6f;

  private final Image image;
  private final Quantiser quantiser;
  private final List<PixelOp> ops;
  private final float faintest;

  public LightWriter(Image image, List<ToneCurve> curves, List<PixelOp> ops, boolean vectors) {
    this.image = image;
    this.ops = ops;
    this.quantiser = Quantiser.of(image, curves, vectors);
    this.faintest = faintestAlpha(image.sampleType());
  }

  /** The least alpha at which a pixel keeps its colour. For integers, anything less rounds to 0. */
  public static float faintestAlpha(SampleType sampleType) {
    return sampleType == SampleType.FLOAT ? FAINTEST_FLOAT : 0.49f / sampleType.white();
  }

  @Override
  public void write(int x, int y, int length, float[][] planes, int at) {
    int colours = image.channels().colours();
    boolean premultiplied = image.colour().premultiplied();
    // A premultiplied result is not divided by alpha if that can be avoided, because it would lose
    // light with an alpha of 0, such as a flame's.
    boolean divides = image.channels().hasAlpha() && !(premultiplied && ops.isEmpty());
    if (divides) {
      Samples.unpremultiply(planes, colours, faintest, at, length);
    }
    if (image.channels().hasAlpha()) {
      Samples.clampToUnit(planes[colours], at, length);
    }
    for (PixelOp op : ops) {
      op.apply(x, y, length, planes, at);
    }
    if (divides && premultiplied) {
      Samples.premultiply(planes, colours, at, length);
    }
    quantiser.write(planes, at, length, image.run(x, y, length));
  }
}
