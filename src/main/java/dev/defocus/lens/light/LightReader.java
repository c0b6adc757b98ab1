package dev.defocus.lens.light;

import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Image;
import dev.defocus.image.ToneCurve;
import java.util.List;

/**
 * Reads an image as linear light. Colour is premultiplied by alpha, so that transparent pixels add
 * nothing to a blur.
 */
public final class LightReader implements RowReader {
  private final Image image;
  private final Lineariser lineariser;
  private final List<PixelOp> ops;

  /** Creates a reader that may be up to a tenth of a 16-bit level off. */
  public LightReader(Image image, List<ToneCurve> curves, boolean vectors) {
    this(image, Lineariser.of(image, curves, vectors), List.of());
  }

  /** Creates a reader that follows the image's own curves as exactly as floats can. */
  public LightReader(Image image) {
    this(image, Lineariser.exact(image, image.colour().curves()), List.of());
  }

  public LightReader(Image image, Lineariser lineariser, List<PixelOp> ops) {
    this.image = image;
    this.ops = ops;
    this.lineariser = lineariser;
  }

  @Override
  public void read(int x, int y, int length, float[][] planes, int at) {
    int colours = image.channels().colours();
    boolean weighted = image.colour().premultiplied();
    lineariser.read(image.run(x, y, length), planes, at, length);
    if (weighted && !ops.isEmpty()) {
      Samples.unpremultiply(
          planes, colours, LightWriter.faintestAlpha(image.sampleType()), at, length);
      weighted = false;
    }
    for (PixelOp op : ops) {
      op.apply(x, y, length, planes, at);
    }
    if (image.channels().hasAlpha() && !weighted) {
      Samples.premultiply(planes, colours, at, length);
    }
  }
}
