package dev.defocus.service.pipeline;

import dev.defocus.codec.Codecs;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.kernel.Apertures;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.lens.Lens;
import dev.defocus.service.job.KernelOptions;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;

/** An uploaded picture of an aperture whose header has been read. */
public record OpenedAperture(KernelOptions.Drawn options, OpenedMap map) {
  private static final String TITLE = "The aperture";

  public static OpenedAperture of(KernelOptions.Drawn options, Codecs codecs, long maxPixels) {
    OpenedMap map = OpenedMap.of(TITLE, () -> codecs.openMap(options.file()));
    Sizes.checkPixels(TITLE, map.file().largest(), maxPixels);
    return new OpenedAperture(options, map);
  }

  /** The time that {@link #read} takes, counted in multiply-adds. */
  public double work() {
    return 2 * InputStage.CODING_WORK * map.file().layout().bytes();
  }

  public Footprint memory() {
    return map.file().memory().plus(Footprint.heap(Apertures.bytes(options.transition())));
  }

  /** Decodes the picture and makes the aperture, with a warning for each guess about it. */
  public Aperture read(Warnings warnings, Workers workers) {
    try (var store = new PixelStore()) {
      Image image = map.decode(store, workers).image();
      return Apertures.of(
              Lens.transmission(image, warnings, workers), options.rotation(), options.transition())
          .orElseThrow(
              () ->
                  new RequestException(
                      ErrorCode.DARK_APERTURE,
                      "The aperture lets no light through: it is all black or all transparent. Draw"
                          + " the shape in white on black, or opaque on a transparent"
                          + " background."));
    }
  }
}
