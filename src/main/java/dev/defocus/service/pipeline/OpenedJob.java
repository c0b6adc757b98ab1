package dev.defocus.service.pipeline;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.GainMapFile;
import dev.defocus.codec.ImageFile;
import dev.defocus.codec.MapFile;
import dev.defocus.codec.OutputPlan;
import dev.defocus.image.Channels;
import dev.defocus.image.Footprint;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.BlurView;
import dev.defocus.service.job.MapSource;
import dev.defocus.service.job.RequestException;
import java.lang.foreign.MemorySegment;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A job whose files' headers have been read, so that its cost can be known before it runs. */
public record OpenedJob(
    BlurRequest request,
    ImageFile image,
    @Nullable GainMapFile gains,
    @Nullable OpenedMap map,
    OutputPlan output,
    List<String> warnings) {
  public static OpenedJob of(BlurRequest request, Codecs codecs) {
    ImageFile sent = codecs.open(request.image());
    ImageFile image = sent;
    MapSource mapSource = request.guidance();
    OpenedMap map = null;
    if (mapSource != null && mapSource.upload() != null) {
      MemorySegment upload = mapSource.upload();
      boolean depth = mapSource.mode() instanceof BlurMode.DepthMap;
      map =
          OpenedMap.of(
              mapSource.title(),
              () -> depth ? codecs.openDepthMap(upload) : codecs.openMap(upload));
    } else if (mapSource != null && mapSource.embedded().isPresent()) {
      MapFile.WithPicture found = sent.open(mapSource.embedded().get());
      map = new OpenedMap(mapSource.title(), found.map());
      image = found.picture();
    }
    OutputPlan output = request.output().resolve(image);
    codecs.checkWritable(output.format());
    List<String> warnings = new ArrayList<>();
    GainMapFile gains = null;
    if (output.hdr()) {
      // A portrait's sharp original may have a gain map of its own, or share the photo's.
      gains = (image.hasGainMap() ? image : sent).openGainMap(warnings::add).orElse(null);
      if (gains == null
          && warnings.isEmpty()
          && !image.isHdr()
          && request.options().highlights().strength() == 0) {
        warnings.add(
            "The file has no gain map or other light above white. highlights can add some.");
      }
    } else if (request.view() == BlurView.IMAGE && sent.hasGainMap()) {
      warnings.add(
          "The HDR gain map was left out. Send hdr=true to blur with its light above white.");
    }
    return new OpenedJob(request, image, gains, map, output, warnings);
  }

  /** What {@link #of} takes beyond the usual little. */
  public static Footprint memory(BlurRequest request, Codecs codecs) {
    MapSource mapSource = request.guidance();
    boolean searched =
        Boolean.TRUE.equals(request.output().hdr())
            || (mapSource != null && mapSource.embedded().isPresent());
    Footprint image = codecs.openingMemory(request.image(), searched);
    return mapSource != null && mapSource.upload() != null
        ? image.max(codecs.openingMemory(mapSource.upload(), false))
        : image;
  }

  /** Of what the lens is to make, before it is fitted to the output's format. */
  Layout resultLayout() {
    Layout fitted = request.output().bounds().fit(image.layout());
    return request.view() == BlurView.RADIUS
        ? fitted.with(Channels.GREY).with(SampleType.SHORT)
        : output.blurredLayout(fitted);
  }

  /** The files to decode beside the image, in order. */
  List<MapFile> maps() {
    return Stream.concat(
            Stream.ofNullable(gains).map(GainMapFile::codes),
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
      throw new RequestException(
          RequestException.Reason.TOO_LARGE,
          "%s is %s, over the limit of %s megapixels. Scale it down."
              .formatted(title, size(layout), megapixels));
    }
  }

  static String size(Layout layout) {
    return layout.width() + " x " + layout.height() + " pixels";
  }
}
