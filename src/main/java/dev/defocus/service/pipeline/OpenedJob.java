package dev.defocus.service.pipeline;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.ImageFile;
import dev.defocus.codec.MapFile;
import dev.defocus.codec.Output;
import dev.defocus.image.Channels;
import dev.defocus.image.Depth;
import dev.defocus.image.Footprint;
import dev.defocus.image.Layout;
import dev.defocus.service.job.BlurJob;
import dev.defocus.service.job.BlurView;
import dev.defocus.service.job.Guidance;
import dev.defocus.service.job.Refusal;
import java.lang.foreign.MemorySegment;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** A job whose files' headers have been read, so that its cost can be known before it runs. */
public record OpenedJob(BlurJob job, ImageFile image, @Nullable OpenedMap map, Output output) {
  public static OpenedJob of(BlurJob job, Codecs codecs) {
    ImageFile image = codecs.open(job.image());
    Guidance guidance = job.guidance();
    OpenedMap map = null;
    if (guidance != null && guidance.upload() != null) {
      MemorySegment upload = guidance.upload();
      map = OpenedMap.of(guidance.title(), () -> codecs.openMap(upload));
    } else if (guidance != null && guidance.embedded().isPresent()) {
      MapFile.WithPicture found = image.open(guidance.embedded().get());
      map = new OpenedMap(guidance.title(), found.map());
      image = found.picture();
    }
    return new OpenedJob(job, image, map, job.output().resolve(image));
  }

  /** What {@link #of} takes beyond the usual little. */
  public static Footprint memory(BlurJob job, Codecs codecs) {
    Guidance guidance = job.guidance();
    Footprint image =
        codecs.openingMemory(job.image(), guidance != null && guidance.embedded().isPresent());
    return guidance != null && guidance.upload() != null
        ? image.max(codecs.openingMemory(guidance.upload(), false))
        : image;
  }

  /** Of what the lens is to make, before it is fitted to the output's format. */
  Layout resultLayout() {
    return job.view() == BlurView.RADIUS
        ? image.layout().with(Channels.GREY).with(Depth.SHORT)
        : output.blurredLayout(image.layout());
  }

  /** Throws unless the sizes are within the limit, and suit each other and the output. */
  public void checkSizes(long maxPixels) {
    checkPixels("The image", image.layout(), maxPixels);
    output.format().checkSize(image.layout());
    if (map != null) {
      checkPixels(map.title(), map.file().layout(), maxPixels);
      map.checkFit(image.layout());
    }
  }

  static void checkPixels(String title, Layout layout, long maxPixels) {
    if (layout.pixels() > maxPixels) {
      String megapixels = BigDecimal.valueOf(maxPixels, 6).stripTrailingZeros().toPlainString();
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "%s is %s, over the limit of %s megapixels. Scale it down."
              .formatted(title, size(layout), megapixels));
    }
  }

  static String size(Layout layout) {
    return layout.width() + " x " + layout.height() + " pixels";
  }
}
