package dev.defocus.service.pipeline;

import dev.defocus.codec.Codecs;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.kernel.Apertures;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.lens.Lens;
import dev.defocus.service.job.BokehWish;
import dev.defocus.service.job.Refusal;
import dev.defocus.work.Workers;
import java.util.function.Consumer;

/**
 * An uploaded aperture whose header has been read. Its faults say that they are not the image's.
 */
public record OpenedAperture(BokehWish.Drawn wish, OpenedMap map) {
  private static final String TITLE = "The aperture";

  public static OpenedAperture of(BokehWish.Drawn wish, Codecs codecs, long maxPixels) {
    OpenedMap map = OpenedMap.of(TITLE, () -> codecs.openMap(wish.file()));
    OpenedJob.checkPixels(TITLE, map.file().largest(), maxPixels);
    return new OpenedAperture(wish, map);
  }

  /** The time that {@link #read} takes, counted in multiply-adds. */
  public double work() {
    return 2 * Pipeline.CODING_WORK * map.file().layout().bytes();
  }

  public Footprint memory() {
    return map.file().memory().plus(new Footprint(Apertures.bytes(wish.transition()), 0));
  }

  /** Tells {@code warn} what the caller should know of how it was understood. */
  public Aperture read(Consumer<String> warn, Workers workers) {
    try (var store = new PixelStore()) {
      Image image = map.decode(store, workers).image();
      return Apertures.of(
              Lens.transmission(image, warn, workers), wish.rotation(), wish.transition())
          .orElseThrow(
              () ->
                  new Refusal(
                      Refusal.Reason.DARK_APERTURE,
                      "The aperture lets no light through: it is all black or all transparent. Draw"
                          + " the shape in white on black, or opaque on a transparent"
                          + " background."));
    }
  }
}
