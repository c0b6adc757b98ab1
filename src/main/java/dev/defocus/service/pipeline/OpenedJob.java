package dev.defocus.service.pipeline;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.ImageFile;
import dev.defocus.codec.Output;
import dev.defocus.codec.format.ImageException;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.Lens;
import dev.defocus.service.job.BlurJob;
import dev.defocus.service.job.MapUpload;
import dev.defocus.service.job.Refusal;
import dev.defocus.work.Workers;
import java.math.BigDecimal;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A job whose files' headers have been read, so that its cost can be known before it runs. */
public record OpenedJob(BlurJob job, ImageFile image, @Nullable OpenedMap map, Output output) {
  /** A depth map or mask, whose faults say that they are not the image's. */
  record OpenedMap(MapUpload upload, ImageFile file) {
    public static OpenedMap of(MapUpload upload, Codecs codecs) {
      return new OpenedMap(upload, about(upload, () -> codecs.open(upload.file())));
    }

    Image decode(PixelStore store, Workers workers) {
      return about(upload, () -> file.decode(store, workers));
    }

    private static <T> T about(MapUpload upload, Supplier<T> reading) {
      try {
        return reading.get();
      } catch (ImageException e) {
        throw e.about(upload.title());
      }
    }
  }

  public static OpenedJob of(BlurJob job, Codecs codecs) {
    ImageFile image = codecs.open(job.image());
    OpenedMap map = job.map() == null ? null : OpenedMap.of(job.map(), codecs);
    return new OpenedJob(job, image, map, job.output().resolve(image));
  }

  /** Throws unless the sizes are within the limit, and suit each other and the output. */
  public void checkSizes(long maxPixels) {
    checkPixels("The image", image.layout(), maxPixels);
    output.format().checkSize(image.layout());
    if (map != null) {
      Layout layout = map.file.layout();
      checkPixels(map.upload.title(), layout, maxPixels);
      if (!Lens.fits(layout, image.layout())) {
        throw new Refusal(
            Refusal.Reason.MISMATCHED_MAP,
            "%s is %s and the image is %s, both upright. Send a map of the image's proportions; its size is free."
                .formatted(map.upload.title(), size(layout), size(image.layout())));
      }
    }
  }

  private static void checkPixels(String title, Layout layout, long maxPixels) {
    if (layout.pixels() > maxPixels) {
      String megapixels = BigDecimal.valueOf(maxPixels, 6).stripTrailingZeros().toPlainString();
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "%s is %s, over the limit of %s megapixels. Scale it down."
              .formatted(title, size(layout), megapixels));
    }
  }

  private static String size(Layout layout) {
    return layout.width() + " x " + layout.height() + " pixels";
  }
}
