package dev.defocus.lens.blur;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Image;
import dev.defocus.lens.colour.ColourTransform;
import dev.defocus.lens.highlights.RestoredLight;
import dev.defocus.lens.light.NoNegativeLight;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.work.Workers;
import java.util.Optional;

/** The light of an image, which is converted from its pixels whenever it is read. */
public final class ImageLight implements SourceLight {
  private final Image image;
  private final Highlights highlights;
  private final RestoredLight light;
  private final Workers workers;

  /** Finds the image's highlights, if the job has any. The radius is in the image's pixels. */
  public ImageLight(
      Image image, ConvolutionPlans plans, double radius, boolean vectors, Workers workers) {
    ColourTransform colour = plans.colour();
    this.image = image;
    this.highlights = plans.spec().options().highlights();
    this.light =
        RestoredLight.of(
            colour.reader(image, vectors),
            image.layout(),
            colour.inputCurves(),
            highlights,
            radius,
            vectors,
            workers);
    this.workers = workers;
  }

  @Override
  public RowReader plain() {
    return light.sharp();
  }

  @Override
  public RowReader forRadius(double radius) {
    return light.gaining((float) extraGain(radius));
  }

  /** The light that {@link #forRadius} adds to a clipped area, as a multiple of its own. */
  double extraGain(double radius) {
    return highlights.extraGain(radius);
  }

  @Override
  public Optional<PixelOp> afterBlur() {
    return light.afterBlur();
  }

  @Override
  public boolean brightens(Region region) {
    return light.brightens(region);
  }

  @Override
  public boolean isNeverNegative() {
    return NoNegativeLight.holdsFor(image, workers);
  }

  @Override
  public Optional<Image> stored() {
    return Optional.of(image);
  }
}
