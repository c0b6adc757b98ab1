package dev.defocus.lens.blur;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Image;
import dev.defocus.lens.light.PixelOp;
import java.util.Optional;

/** The light that one rendering pass blurs, at the size at which it is blurred. */
public interface SourceLight {
  /** The light for what stays sharp. */
  RowReader plain();

  /** The light with its highlights restored for a blur of this radius, if the job has any. */
  RowReader forRadius(double radius);

  /** A step that all of this light must go through before it is written, blurred or not. */
  Optional<PixelOp> afterBlur();

  /** Whether any pixel of a region may be a restored highlight. */
  boolean brightens(Region region);

  /** Whether no sample is negative, as those of colours outside the gamut are. */
  boolean isNeverNegative();

  /** The stored pixels that give exactly this light, if there are any. */
  Optional<Image> stored();
}
