package dev.defocus.service.pipeline;

import dev.defocus.codec.MapFile;
import dev.defocus.codec.format.ImageException;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.Lens;
import dev.defocus.lens.MapImage;
import dev.defocus.service.job.RequestException;
import dev.defocus.work.Workers;
import java.util.Optional;
import java.util.function.Supplier;

/** A job's depth map or mask, whose faults say that they are not the image's. */
record OpenedMap(String title, MapFile file) {
  static OpenedMap of(String title, Supplier<MapFile> opening) {
    return new OpenedMap(title, about(title, opening));
  }

  MapImage decode(PixelStore store, Workers workers) {
    return new MapImage(about(title, () -> file.decode(store, workers)), file.scale());
  }

  /** Throws unless it can be laid over the image. Returns what the caller should know of that. */
  Optional<String> checkFit(Layout image) {
    Layout own = file.layout();
    if (file.stretched() || Lens.fits(own, image)) {
      return Optional.empty();
    }
    if (own.width() == own.height()) {
      return Optional.of(
          title + " is square, as models make them, so it was stretched over the picture.");
    }
    throw new RequestException(
        RequestException.Reason.UNUSABLE_MAP,
        "%s is %s and the image is %s, both upright. Send a map of the image's proportions; its size is free."
            .formatted(title, OpenedJob.size(own), OpenedJob.size(image)));
  }

  private static <T> T about(String title, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (ImageException e) {
      throw e.about(title);
    }
  }
}
