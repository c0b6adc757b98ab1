package dev.defocus.service.pipeline;

import dev.defocus.codec.Codecs;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.kernel.Apertures;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.lens.Lens;
import dev.defocus.service.job.KernelOptions;
import dev.defocus.service.job.RequestException;
import dev.defocus.work.Workers;
import java.util.function.Consumer;

/**
 * An uploaded aperture whose header has been read. Its faults say that they are not the image's.
 */
public record OpenedAperture(KernelOptions.Drawn options, OpenedMap map) {
  private static final String TITLE = "The aperture";

  public static OpenedAperture of(KernelOptions.Drawn options, Codecs codecs, long maxPixels) {
    OpenedMap map = OpenedMap.of(TITLE, () -> codecs.openMap(options.file()));
    OpenedJob.checkPixels(TITLE, map.file().largest(), maxPixels);
    return new OpenedAperture(options, map);
  }

  /** The time that {@link #read} takes, counted in multiply-adds. */
  public double work() {
    return 2 * Pipeline.CODING_WORK * map.file().layout().bytes();
  }

  public Footprint memory() {
    return map.file().memory().plus(new Footprint(Apertures.bytes(options.transition()), 0));
  }

  /** Tells {@code warn} what the caller should know of how it was understood. */
  public Aperture read(Consumer<String> warn, Workers workers) {
    try (var store = new PixelStore()) {
      Image image = map.decode(store, workers).image();
      return Apertures.of(
              Lens.transmission(image, warn, workers), options.rotation(), options.transition())
          .orElseThrow(
              () ->
                  new RequestException(
                      RequestException.Reason.DARK_APERTURE,
                      "The aperture lets no light through: it is all black or all transparent. Draw"
                          + " the shape in white on black, or opaque on a transparent"
                          + " background."));
    }
  }
}
