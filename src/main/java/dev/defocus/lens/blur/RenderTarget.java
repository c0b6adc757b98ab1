package dev.defocus.lens.blur;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Image;
import dev.defocus.lens.colour.ColourTransform;
import dev.defocus.lens.light.PixelOp;
import java.util.List;

/**
 * Where a rendering pass puts its pixels.
 *
 * @param area the part of the rendered picture that the image holds
 * @param finishing the last steps before the pixels are stored, as {@link ColourTransform#writer}
 *     takes them
 */
public record RenderTarget(Image image, Region area, List<PixelOp> finishing) {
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

  /** Whether {@link #copy} may stand in for writing the light of this picture. */
  boolean takesValuesOf(Image picture) {
    return finishing.isEmpty() && picture.sampleType() == image.sampleType();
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
