package dev.defocus.service.pipeline;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.GainMapFile;
import dev.defocus.codec.ImageFile;
import dev.defocus.codec.MapFile;
import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.MetadataChoice;
import dev.defocus.codec.format.Windows;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.estimate.Estimator;
import dev.defocus.estimate.PictureId;
import dev.defocus.estimate.model.ModelKind;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Layout;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.Crop;
import dev.defocus.lens.optics.Draft;
import dev.defocus.lens.optics.DynamicRange;
import dev.defocus.lens.optics.Framing;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.lens.optics.Precision;
import dev.defocus.lens.optics.Viewport;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.Conversion;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.MapSource;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a request's headers, checks its sizes and plans its stages. It decodes no pixel. */
public record JobPlanner(Codecs codecs, Lens lens, Estimator estimator, Limits limits) {
  /**
   * The memory that reading the request's headers takes, besides small objects and colour profiles.
   */
  public Footprint openingMemory(BlurRequest request) {
    boolean searched =
        Boolean.TRUE.equals(request.output().hdr())
            || request.maps().stream().anyMatch(MapSource.InImage.class::isInstance);
    Footprint most = codecs.openingMemory(request.image(), searched);
    for (MapSource map : request.maps()) {
      if (map instanceof MapSource.Upload upload) {
        most = most.max(codecs.openingMemory(upload.file(), false));
      }
    }
    return most;
  }

  /** Throws if the request's files would be refused, which can be told without its kernel. */
  public Conversion check(BlurRequest request, Warnings warnings) {
    Stages stages = open(request, warnings);
    return new Conversion(
        stages.file().format(),
        stages.output().plan().format(),
        Math.max(stages.input().image().layout().pixels(), stages.output().rendered().pixels()));
  }

  public JobPlan plan(BlurRequest request, Bokeh bokeh, Warnings warnings) {
    Stages stages = open(request, warnings);
    BlurMode mode = request.options().mode().withAutoFocus(() -> StatedFocus.of(stages.file()));
    OutputStage output = stages.output().with(metadata(request, stages, warnings));
    BlurOptions options = viewport(stages.input(), output).inImage(request.options().with(mode));
    BlurSpec spec = spec(stages.input(), output.plan(), bokeh, options);
    EstimateStage estimates =
        EstimateStage.of(
            request,
            options.mode(),
            () -> stages.pictureId(request.image()),
            estimator,
            lens,
            warnings);
    Windows windows = output.plan().settings().windows();
    if (windows != null) {
      // Windows are kept only if the framing leaves the picture as it is, so the overscan needs
      // none.
      OutputStage placed = output.with(ExrRoundTrip.ofResult(windows, spec, warnings));
      return jobPlan(
          stages.input(), estimates, lens.plan(spec, Framing.NONE, request.view()), placed);
    }
    Framing framing = request.output().framing();
    Crop crop = framing.crop(spec.source());
    Optional<Draft> draft =
        request.output().precision() == Precision.DRAFT && !mode.hides()
            ? Draft.of(spec.source(), crop)
            : Optional.empty();
    if (draft.isEmpty()) {
      return jobPlan(stages.input(), estimates, lens.plan(spec, framing, request.view()), output);
    }
    // Models see the whole picture's pixels, so that a draft gets the same estimates as an exact
    // blur.
    InputStage input =
        estimates.isEmpty()
            ? stages.input().reducedBy(draft.get().mostDecodingReduction(spec.options()))
            : stages.input();
    ImageFile decoded = input.decoded();
    BlurPlan blur =
        lens.planDraft(
            spec, draft.get(), decoded.layout(), decoded.coverage(), framing, request.view());
    if (crop.isWhole()) {
      return jobPlan(input, estimates, blur, output);
    }
    // A draft shrinks all of the picture, which can take longer than an exact blur of a part of it.
    JobPlan exact =
        jobPlan(stages.input(), estimates, lens.plan(spec, framing, request.view()), output);
    JobPlan drafted = jobPlan(input, estimates, blur, output);
    return exact.work() < drafted.work() ? exact : drafted;
  }

  /** Plans the search for faces in the picture that a request will blur. */
  public FacePlan planFaces(BlurRequest request, Warnings warnings) {
    Stages stages = open(request, warnings);
    Viewport viewport = viewport(stages.input(), stages.output());
    return FacePlan.of(request.image(), stages.input().image(), viewport.shown(), this);
  }

  /** Call it once the blur is planned, since the job is charged for all that planning has kept. */
  private static JobPlan jobPlan(
      InputStage input, EstimateStage estimates, BlurPlan blur, OutputStage output) {
    return new JobPlan(
        input, estimates, blur, output, viewport(input, output), MemoryLedger.held().heap());
  }

  private static Viewport viewport(InputStage input, OutputStage output) {
    return ExrRoundTrip.viewport(input.image(), output.plan().settings().windows());
  }

  /** The metadata that the result keeps. No file is refused for it, so {@link #check} skips it. */
  private Metadata metadata(BlurRequest request, Stages stages, Warnings warnings) {
    MetadataChoice choice = request.output().metadata();
    return choice == MetadataChoice.NONE
        ? Metadata.NONE
        : limits
            .metadata()
            .select(stages.file().metadata(), choice, stages.output().plan().format(), warnings);
  }

  /** {@code file} is the upload, whose picture may be an original that lies within it. */
  private record Stages(ImageFile file, InputStage input, OutputStage output, boolean original) {

    PictureId pictureId(MemorySegment bytes) {
      return PictureId.of(bytes, original, input.image().layout());
    }
  }

  private Stages open(BlurRequest request, Warnings warnings) {
    ImageFile file = codecs.open(request.image(), warnings);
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
        case MapSource.Estimated(ModelKind kind) -> estimator.folder().require(kind);
      }
    }
    OutputStage output = OutputStage.of(request, picture, codecs, warnings);
    Optional<GainMapFile> gains =
        output.plan().hdr()
            ? openGainMap(file, picture, request.options(), warnings)
            : Optional.empty();
    if (!output.plan().hdr() && request.output().hdr() == null && file.hasGainMap()) {
      warnings.add(
          WarningCode.GAIN_MAP_DROPPED,
          "The HDR gain map was left out. Send hdr=true to blur with its light above white.");
    }
    return fitted(
        request,
        new Stages(
            file,
            new InputStage(picture, picture, gains.orElse(null), maps),
            output,
            picture != file),
        warnings);
  }

  /** Fits the maps and the result to the picture, and checks every size before and after that. */
  private Stages fitted(BlurRequest request, Stages opened, Warnings warnings) {
    InputStage input = opened.input();
    ImageFile picture = input.image();
    input.checkSize(limits.maxPixels());
    ExrRoundTrip.warnOfDroppedDepth(request, picture, opened.output().plan(), warnings);
    Optional<Windows> windows = ExrRoundTrip.windows(request, picture, opened.output().plan());
    OutputStage output = windows.map(opened.output()::with).orElse(opened.output());
    input =
        windows.isPresent() && windows.get().hasOverscan()
            ? input.fittedWithOverscan(windows.get(), warnings)
            : input.fitted(warnings);
    input.checkSize(limits.maxPixels());
    output.checkSize(limits.maxPixels());
    return new Stages(opened.file(), input, output, opened.original());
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

  private static BlurSpec spec(
      InputStage input, OutputPlan output, Bokeh bokeh, BlurOptions options) {
    Layout source = input.image().layout();
    ColourEncoding colour = input.image().colour();
    double gainPeak = input.gains() == null ? 1 : Math.max(1, input.gains().meaning().peak());
    // Floats may or may not go above white, which is found out from their pixels.
    boolean unclipped = gainPeak > 1 || colour.hdrCurve().isPresent();
    return new BlurSpec(
        source,
        colour,
        gainPeak,
        output.blurredLayout(source).sampleType(),
        output.colourFor(source, colour),
        output.hasGainMap()
            ? DynamicRange.GAIN_MAP
            : output.hdr() ? DynamicRange.HDR : DynamicRange.SDR,
        bokeh,
        unclipped && options.highlights().automatic() ? options.with(Highlights.NONE) : options);
  }
}
