package dev.defocus.service.pipeline;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.GainFile;
import dev.defocus.codec.ImageFile;
import dev.defocus.codec.MapFile;
import dev.defocus.codec.Output;
import dev.defocus.image.Channels;
import dev.defocus.image.Depth;
import dev.defocus.image.Footprint;
import dev.defocus.image.Layout;
import dev.defocus.lens.optics.Guide;
import dev.defocus.service.job.BlurJob;
import dev.defocus.service.job.BlurView;
import dev.defocus.service.job.Guidance;
import dev.defocus.service.job.Refusal;
import java.lang.foreign.MemorySegment;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job whose files' headers have been read, so that its cost can be known before it runs. */
public record OpenedJob(
    BlurJob job,
    ImageFile image,
    @Nullable GainFile gains,
    @Nullable OpenedMap map,
    Output output,
    List<String> warnings) {
  public static OpenedJob of(BlurJob job, Codecs codecs) {
    ImageFile sent = codecs.open(job.image());
    ImageFile image = sent;
    Guidance guidance = job.guidance();
    OpenedMap map = null;
    if (guidance != null && guidance.upload() != null) {
      MemorySegment upload = guidance.upload();
      boolean depth = guidance.guide() instanceof Guide.DepthMap;
      map =
          OpenedMap.of(
              guidance.title(), () -> depth ? codecs.openDepthMap(upload) : codecs.openMap(upload));
    } else if (guidance != null && guidance.embedded().isPresent()) {
      MapFile.WithPicture found = sent.open(guidance.embedded().get());
      map = new OpenedMap(guidance.title(), found.map());
      image = found.picture();
    }
    Output output = job.output().resolve(image);
    codecs.checkWritable(output.format());
    List<String> warnings = new ArrayList<>();
    GainFile gains = null;
    if (output.hdr()) {
      // A portrait's sharp original may have a gain map of its own, or share the photo's.
      gains = (image.hasGainMap() ? image : sent).openGainMap(warnings::add).orElse(null);
      if (gains == null
          && warnings.isEmpty()
          && !image.isHdr()
          && job.optics().highlights().strength() == 0) {
        warnings.add(
            "The file has no gain map or other light above white. highlights can add some.");
      }
    } else if (job.view() == BlurView.IMAGE && sent.hasGainMap()) {
      warnings.add(
          "The HDR gain map was left out. Send hdr=true to blur with its light above white.");
    }
    return new OpenedJob(job, image, gains, map, output, warnings);
  }

  /** What {@link #of} takes beyond the usual little. */
  public static Footprint memory(BlurJob job, Codecs codecs) {
    Guidance guidance = job.guidance();
    boolean searched =
        Boolean.TRUE.equals(job.output().hdr())
            || (guidance != null && guidance.embedded().isPresent());
    Footprint image = codecs.openingMemory(job.image(), searched);
    return guidance != null && guidance.upload() != null
        ? image.max(codecs.openingMemory(guidance.upload(), false))
        : image;
  }

  /** Of what the lens is to make, before it is fitted to the output's format. */
  Layout resultLayout() {
    Layout fitted = job.output().bounds().fit(image.layout());
    return job.view() == BlurView.RADIUS
        ? fitted.with(Channels.GREY).with(Depth.SHORT)
        : output.blurredLayout(fitted);
  }

  /** The files to decode beside the image, in order. */
  List<MapFile> maps() {
    return Stream.concat(
            Stream.ofNullable(gains).map(GainFile::codes),
            Stream.ofNullable(map).map(OpenedMap::file))
        .toList();
  }

  /** Throws unless the sizes are within the limit, and suit each other and the output. */
  public void checkSizes(long maxPixels) {
    checkPixels("The image", image.largest(), maxPixels);
    output.format().checkSize(resultLayout());
    if (gains != null) {
      checkPixels("The gain map", gains.codes().layout(), maxPixels);
    }
    if (map != null) {
      checkPixels(map.title(), map.file().largest(), maxPixels);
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
