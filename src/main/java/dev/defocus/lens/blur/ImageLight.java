package dev.defocus.lens.blur;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Image;
import dev.defocus.lens.colour.ColourTransform;
import dev.defocus.lens.light.ClippedLights;
import dev.defocus.lens.light.NoNegativeLight;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.work.Workers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The light of an image, which is converted from its pixels whenever it is read. */
public final class ImageLight implements SourceLight {
  private final Image image;
  private final RowReader plain;
  private final @Nullable ClippedLights lights;
  private final Workers workers;

  /** Finds the image's highlights, if the job has any. The radius is in the image's pixels. */
  public ImageLight(
      Image image, ConvolutionPlans plans, double radius, boolean vectors, Workers workers) {
    ColourTransform colour = plans.colour();
    Highlights highlights = plans.spec().options().highlights();
    this.image = image;
    this.plain = colour.reader(image, vectors);
    this.lights =
        highlights.strength() > 0
            ? new ClippedLights(
                plain, image.layout(), colour.inputCurves(), highlights, radius, workers)
            : null;
    this.workers = workers;
  }

  @Override
  public RowReader plain() {
    return plain;
  }

  @Override
  public RowReader forRadius(double radius) {
    return lights == null ? plain : lights.forRadius(radius);
  }

  /** The most light that {@link #forRadius} adds to a pixel, as a multiple of its own. */
  double extraGain(double radius) {
    return lights == null ? 0 : lights.extraGain(radius);
  }

  @Override
  public boolean brightens(Region region) {
    return lights != null && lights.brightens(region);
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
