package dev.defocus.service.pipeline;

import dev.defocus.codec.ImageFile;
import dev.defocus.codec.MapFile;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Windows;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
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
   * This map as it lies over the picture, which may mean turned or stretched, with a warning.
   * Throws if its proportions do not suit the picture.
   */
  OpenedMap fittedTo(ImageFile picture, Warnings warnings) {
    if (file.stretched()) {
      return this;
    }
    OpenedMap fitted = this;
    Proportions proportions = Proportions.of(file.layout(), picture.layout());
    // A map with a tag of its own has said how it lies.
    if (file.file().orientation() == Orientation.UPRIGHT) {
      MapFile turned = file.turned(picture.orientation());
      Proportions ifTurned = Proportions.of(turned.layout(), picture.layout());
      if (ifTurned.compareTo(proportions) < 0) {
        fitted = new OpenedMap(title, turned);
        proportions = ifTurned;
        warnings.add(
            WarningCode.MAP_TURNED,
            title
                + " has the proportions of the image as it is stored, so it was turned by the"
                + " image's orientation tag.");
      }
    }
    switch (proportions) {
      case SAME -> {}
      case ROUNDED -> warnOfStretching("has rounded sides", "", warnings);
      case SQUARE ->
          warnOfStretching(
              "is square",
              picture.orientation() == Orientation.UPRIGHT
                  ? ""
                  : " It was not turned by the image's orientation tag, so make it from the upright"
                      + " picture.",
              warnings);
      case WRONG ->
          throw new RequestException(
              ErrorCode.MAP_WRONG_PROPORTIONS,
              "%s is %s and the image is %s, both upright. Send a map of the image's proportions; its size is free."
                  .formatted(
                      title, Sizes.describe(file.layout()), Sizes.describe(picture.layout())));
    }
    return fitted;
  }

  /**
   * This map as it lies over a picture and its overscan. A plain map of just that size, as programs
   * export one from an OpenEXR file, covers the overscan already.
   */
  OpenedMap extendedOver(ImageFile picture, Windows windows, Warnings warnings) {
    boolean hasOwn =
        file.file().exrFrame().filter(frame -> frame.windows().hasOverscan()).isPresent();
    if (!hasOwn && windows.whole().sized(file.layout()).equals(file.layout())) {
      return this;
    }
    return new OpenedMap(
        title, about(title, () -> fittedTo(picture, warnings).file.extendedOver(windows)));
  }

  private void warnOfStretching(String cause, String advice, Warnings warnings) {
    warnings.add(
        WarningCode.MAP_STRETCHED,
        "%s %s, as models make them, so it was stretched over the picture.%s"
            .formatted(title, cause, advice));
  }

  private static <T> T about(String title, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (ImageException e) {
      throw e.about(title);
    }
  }
}
