package dev.defocus.service.pipeline;

import dev.defocus.codec.ImageFile;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.MetadataField;
import dev.defocus.image.Channels;
import dev.defocus.image.Coverage;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.lens.optics.Focus;
import java.util.Optional;

/** Reads the point on which a file says that the camera focused. */
final class StatedFocus {
  private StatedFocus() {}

  /** The point in the upright picture, or empty if none is stated or it lies outside. */
  static Optional<Focus.AtPoint> of(ImageFile file) {
    Metadata metadata = file.metadata();
    double x = fraction(metadata, MetadataField.FOCUS_X);
    double y = fraction(metadata, MetadataField.FOCUS_Y);
    if (!(x >= 0 && x <= 1 && y >= 0 && y <= 1)) {
      return Optional.empty();
    }
    var unit = new Layout(1, 1, Channels.GREY, SampleType.BYTE);
    Coverage upright = file.orientation().upright(new Coverage(x, y, 0, 0), unit);
    return Optional.of(Focus.AtPoint.rounded(upright.left(), upright.top()));
  }

  private static double fraction(Metadata metadata, MetadataField field) {
    try {
      return Double.parseDouble(metadata.text(field).orElse("NaN"));
    } catch (NumberFormatException notANumber) {
      return Double.NaN;
    }
  }
}
