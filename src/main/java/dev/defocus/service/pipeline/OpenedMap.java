package dev.defocus.service.pipeline;

import dev.defocus.codec.MapFile;
import dev.defocus.codec.format.ImageException;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.work.Workers;
import java.util.function.Supplier;

/**
 * A map whose header has been read. Its errors start with its title, so that nobody takes them for
 * the image's.
 */
public record OpenedMap(String title, MapFile file) {
  static OpenedMap of(String title, Supplier<MapFile> opening) {
    return new OpenedMap(title, about(title, opening));
  }

  MapImage decode(PixelStore store, Workers workers) {
    return new MapImage(about(title, () -> file.decode(store, workers)), file.scale());
  }

  /**
   * Throws unless the map has the image's proportions or is square. A square one gets a warning.
   */
  void checkProportions(Layout image, Warnings warnings) {
    Layout own = file.layout();
    if (file.stretched() || Lens.fits(own, image)) {
      return;
    }
    if (own.width() != own.height()) {
      throw new RequestException(
          ErrorCode.MAP_WRONG_PROPORTIONS,
          "%s is %s and the image is %s, both upright. Send a map of the image's proportions; its size is free."
              .formatted(title, Sizes.describe(own), Sizes.describe(image)));
    }
    warnings.add(
        WarningCode.MAP_STRETCHED,
        title + " is square, as models make them, so it was stretched over the picture.");
  }

  private static <T> T about(String title, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (ImageException e) {
      throw e.about(title);
    }
  }
}
