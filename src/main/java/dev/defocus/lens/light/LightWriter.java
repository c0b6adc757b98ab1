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
  private final List<Grade> grades;
  private final float faintest;

  public LightWriter(Image image, List<ToneCurve> curves, List<Grade> grades, boolean vectors) {
    this.image = image;
    this.grades = grades;
    this.quantiser =
        vectors && image.depth() != Depth.FLOAT && curves.stream().allMatch(ToneCurve.SRGB::equals)
            ? new SrgbQuantiser(image.channels(), image.depth())
            : Quantiser.of(image.depth(), WorkingCurves.forChannels(curves, image.channels()));
    this.faintest = faintestAlpha(image.depth());
  }

  /** The least alpha that is given a colour. */
  public static float faintestAlpha(Depth depth) {
    return depth == Depth.FLOAT ? FAINTEST_FLOAT : 0.49f / depth.white();
  }

  @Override
  public void write(int x, int y, int length, float[][] planes, int at) {
    int colours = image.channels().colours();
    boolean premultiplied = image.colour().premultiplied();
    // Dividing by alpha would lose light that has none, such as a flame's.
    boolean divides = image.channels().hasAlpha() && !(premultiplied && grades.isEmpty());
    if (divides) {
      Samples.unweighByAlpha(planes, colours, faintest, at, length);
    }
    if (image.channels().hasAlpha()) {
      Samples.holdToUnit(planes[colours], at, length);
    }
    for (Grade grade : grades) {
      grade.apply(x, y, length, planes, at);
    }
    if (divides && premultiplied) {
      Samples.weighByAlpha(planes, colours, at, length);
    }
    quantiser.write(planes, at, length, image.run(x, y, length));
  }
}
