package dev.defocus.lens.blur;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Image;
import dev.defocus.lens.colour.ColourTransform;
import dev.defocus.lens.grain.GrainAdder;
import dev.defocus.lens.grain.NoiseLoss;
import dev.defocus.lens.light.PixelOp;
import java.util.List;
import java.util.Optional;

/**
 * Where a rendering pass puts its pixels.
 *
 * @param area the part of the rendered picture that the image holds
 * @param finishing the last steps before the pixels are stored, as {@link ColourTransform#writer}
 *     takes them
 * @param noiseLoss what the grain needs to know of the blur, if the job has any
 */
public record RenderTarget(
    Image image, Region area, List<PixelOp> finishing, Optional<NoiseLoss> noiseLoss) {
  /**
   * A writer that takes positions in the rendered picture, and drops what lies outside the area.
   */
  RowWriter writer(ColourTransform colour, boolean vectors) {
    RowWriter storing = colour.writer(image, finishing, vectors);
    return (x, y, length, planes, at) -> {
      int left = Math.max(x, area.x());
      int right = Math.min(x + length, area.right());
      if (left < right && y >= area.y() && y < area.bottom()) {
        storing.write(left - area.x(), y - area.y(), right - left, planes, at + left - x);
      }
    };
  }

  /**
   * Whether {@link #copy} may stand in for writing the light of this picture unblurred, which gets
   * no grain.
   */
  boolean takesValuesOf(Image picture) {
    return finishing.stream().allMatch(GrainAdder.class::isInstance)
        && picture.sampleType() == image.sampleType();
  }

  /** Copies the stored values of a region that lies within the area. */
  void copy(Image picture, Region region) {
    for (int y = region.y(); y < region.bottom(); y++) {
      image
          .run(region.x() - area.x(), y - area.y(), region.width())
          .copyFrom(picture.run(region.x(), y, region.width()));
    }
  }
}
