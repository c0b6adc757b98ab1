package dev.defocus.service.pipeline;

import dev.defocus.codec.AnimationFile;
import dev.defocus.codec.Codecs;
import dev.defocus.codec.GainMapFile;
import dev.defocus.codec.ImageFile;
import dev.defocus.codec.MapFile;
import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.format.FrameChoice;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.MetadataChoice;
import dev.defocus.codec.format.MetadataLimit;
import dev.defocus.codec.format.Windows;
import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.estimate.PictureId;
import dev.defocus.estimate.model.ModelFolder;
import dev.defocus.estimate.model.ModelKind;
import dev.defocus.image.Layout;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.MapSource;
import dev.defocus.service.job.OutputOptions;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A request whose files' headers have been read, and whose sizes have been checked.
 *
 * @param file the upload, whose picture may be an original that lies within it
 * @param original whether it is that original which is blurred
 * @param animation the upload's frames, if there are several and all are blurred
 */
record OpenedJob(
    ImageFile file,
    InputStage input,
    OutputStage output,
    boolean original,
    Optional<AnimationFile> animation) {

  static OpenedJob of(
      BlurRequest request, Codecs codecs, ModelFolder models, Limits limits, Warnings warnings) {
    boolean allFrames = request.output().frames() == FrameChoice.ALL;
    if (allFrames) {
      warnings.ignore(WarningCode.FRAMES_DROPPED);
    }
    ImageFile first = codecs.open(request.image(), warnings);
    Optional<AnimationFile> animation =
        allFrames ? first.openAnimation(limits.animations().frames()) : Optional.empty();
    if (animation.isPresent() && request.models().contains(ModelKind.DEPTH)) {
      throw new BadRequestException(
          "estimate",
          "estimate=depth does not work on all frames of an animation, since the depth would"
              + " flicker. Send a depth map, or use estimate=subject or frames=first.");
    }
    ImageFile file = animation.map(first::asFrameOf).orElse(first);
    ImageFile picture = file;
    List<OpenedMap> maps = new ArrayList<>();
    for (MapSource source : request.maps()) {
      switch (source) {
        case MapSource.Upload(MemorySegment bytes, boolean isDepth) ->
            maps.add(
                OpenedMap.of(
                    source.title(),
                    () -> isDepth ? codecs.openDepthMap(bytes) : codecs.openMap(bytes)));
        case MapSource.InImage(Embedded kind) -> {
          MapFile.WithPicture found = file.open(kind);
          maps.add(new OpenedMap(source.title(), found.map()));
          // Only a depth map comes with a sharp original, which a matte must not replace.
          picture = picture == file ? found.picture() : picture;
        }
        case MapSource.Estimated(ModelKind kind) -> models.require(kind);
      }
    }
    OutputOptions wanted =
        animation.isPresent() ? request.output().forAnimation(codecs.writable()) : request.output();
    OutputStage output = OutputStage.of(wanted, request.view(), picture, codecs, warnings);
    Optional<GainMapFile> gains =
        output.plan().hdr()
            ? openGainMap(file, picture, request.options(), warnings)
            : Optional.empty();
    if (!output.plan().hdr() && wanted.hdr() == null && file.hasGainMap()) {
      warnings.add(
          WarningCode.GAIN_MAP_DROPPED,
          "The HDR gain map was left out. Send hdr=true to blur with its light above white, or"
              + " hdr=false to do without it and without this warning.");
    }
    var input = new InputStage(picture, picture, gains.orElse(null), maps);
    return new OpenedJob(file, input, output, picture != file, animation)
        .fitted(request, limits.maxPixels(), warnings);
  }

  /** Fits the maps and the result to the picture, and checks every size before and after that. */
  private OpenedJob fitted(BlurRequest request, long maxPixels, Warnings warnings) {
    ImageFile picture = input.image();
    input.checkSize(maxPixels);
    ExrRoundTrip.warnOfDroppedDepth(request, picture, output.plan(), warnings);
    Optional<Windows> windows = ExrRoundTrip.windows(request, picture, output.plan());
    OutputStage placed = windows.map(output::with).orElse(output);
    InputStage fitted =
        windows.isPresent() && windows.get().hasOverscan()
            ? input.fittedWithOverscan(windows.get(), warnings)
            : input.fitted(warnings);
    fitted.checkSize(maxPixels);
    placed.checkSize(maxPixels);
    return new OpenedJob(file, fitted, placed, original, animation);
  }

  /** Opens the gain map for an HDR result, and warns if the job has no light above white at all. */
  private static Optional<GainMapFile> openGainMap(
      ImageFile file, ImageFile picture, BlurOptions options, Warnings warnings) {
    Optional<GainMapFile> gains;
    try {
      // A portrait's sharp original may have a gain map of its own, or share the photo's.
      gains = (picture.hasGainMap() ? picture : file).openGainMap();
    } catch (ImageException damaged) {
      warnings.add(GainMapFile.DAMAGED);
      return Optional.empty();
    }
    if (gains.isEmpty() && !picture.isHdr() && options.highlights().strength() == 0) {
      warnings.add(
          WarningCode.NO_HDR_CONTENT,
          "The file has no gain map or other light above white. highlights can add some.");
    }
    return gains;
  }

  /** This job with the metadata that its result keeps. No file is refused for that. */
  OpenedJob withMetadata(MetadataChoice choice, MetadataLimit limit, Warnings warnings) {
    Metadata kept =
        choice == MetadataChoice.NONE
            ? Metadata.NONE
            : limit.select(file.metadata(), choice, output.plan().format(), warnings);
    return new OpenedJob(file, input, output.with(kept), original, animation);
  }

  /** The number of pictures that are blurred. */
  int frames() {
    return animation.map(AnimationFile::frames).orElse(1);
  }

  /** {@code bytes} is the upload. */
  PictureId pictureId(MemorySegment bytes) {
    Layout layout = input.image().layout();
    return animation.isPresent()
        ? PictureId.ofFrames(layout)
        : PictureId.of(bytes, original, layout);
  }
}
