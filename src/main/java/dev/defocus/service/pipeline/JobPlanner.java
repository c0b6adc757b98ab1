package dev.defocus.service.pipeline;

import dev.defocus.codec.AnimationFile;
import dev.defocus.codec.AnimationOutput;
import dev.defocus.codec.Codecs;
import dev.defocus.codec.ImageFile;
import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.Windows;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.estimate.Estimator;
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
import java.util.Optional;
import java.util.function.IntFunction;

/** Reads a request's headers, checks its sizes and plans its job. It decodes no pixel. */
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
    OpenedJob job = open(request, warnings);
    return new Conversion(
        job.file().format(),
        job.output().plan().format(),
        job.frames()
            * Math.max(job.input().image().layout().pixels(), job.output().rendered().pixels()));
  }

  /** {@code faces} become the regions of the blur, if the request asked for them. */
  public JobPlan plan(
      BlurRequest request, Optional<FoundFaces> faces, Bokeh bokeh, Warnings warnings) {
    OpenedJob job =
        open(request, warnings)
            .withMetadata(request.output().metadata(), limits.metadata(), warnings);
    IntFunction<PicturePlan> ofFrame =
        frame ->
            planPicture(
                faces
                    .map(found -> request.with(found.asRegions(request.options(), frame)))
                    .orElse(request),
                job,
                bokeh,
                warnings);
    faces.ifPresent(found -> MemoryLedger.keep(found.bytes()));
    PicturePlan first = ofFrame.apply(0);
    if (job.animation().isEmpty()) {
      return first;
    }
    AnimationFile animation = job.animation().get();
    AnimationOutput output = job.output().ofFrames(animation);
    output.warnOfLoss(warnings);
    FrameBlurs blurs =
        faces.isPresent()
            ? FrameBlurs.Varying.of(
                frame -> ofFrame.apply(frame).blur(), animation.frames(), bokeh, limits.threads())
            : new FrameBlurs.Same(first.blur());
    return new AnimationPlan(animation, first, blurs, output);
  }

  private PicturePlan planPicture(
      BlurRequest request, OpenedJob job, Bokeh bokeh, Warnings warnings) {
    BlurMode mode = request.options().mode().withAutoFocus(() -> StatedFocus.of(job.file()));
    OutputStage output = job.output();
    BlurOptions options = viewport(job.input(), output).inImage(request.options().with(mode));
    BlurSpec spec = spec(job.input(), output.plan(), bokeh, options);
    EstimateStage estimates =
        EstimateStage.of(
            request,
            options.mode(),
            () -> job.pictureId(request.image()),
            estimator,
            lens,
            warnings);
    Windows windows = output.plan().settings().windows();
    if (windows != null) {
      // Windows are kept only if the framing leaves the picture as it is, so the overscan needs
      // none.
      OutputStage placed = output.with(ExrRoundTrip.ofResult(windows, spec, warnings));
      return picturePlan(
          job.input(), estimates, lens.plan(spec, Framing.NONE, request.view()), placed);
    }
    Framing framing = request.output().framing();
    Crop crop = framing.crop(spec.source());
    Optional<Draft> draft =
        request.output().precision() == Precision.DRAFT && !mode.hides()
            ? Draft.of(spec.source(), crop)
            : Optional.empty();
    if (draft.isEmpty()) {
      return picturePlan(job.input(), estimates, lens.plan(spec, framing, request.view()), output);
    }
    // Models see the whole picture's pixels, so that a draft gets the same estimates as an exact
    // blur.
    InputStage input =
        estimates.isEmpty()
            ? job.input().reducedBy(draft.get().mostDecodingReduction(spec.options()))
            : job.input();
    ImageFile decoded = input.decoded();
    BlurPlan blur =
        lens.planDraft(
            spec, draft.get(), decoded.layout(), decoded.coverage(), framing, request.view());
    if (crop.isWhole()) {
      return picturePlan(input, estimates, blur, output);
    }
    // A draft shrinks all of the picture, which can take longer than an exact blur of a part of it.
    PicturePlan exact =
        picturePlan(job.input(), estimates, lens.plan(spec, framing, request.view()), output);
    PicturePlan drafted = picturePlan(input, estimates, blur, output);
    return exact.work() < drafted.work() ? exact : drafted;
  }

  /** Plans the search for faces in the picture that a request will blur. */
  public FacePlan planFaces(BlurRequest request, Warnings warnings) {
    OpenedJob job = open(request, warnings);
    Viewport viewport = viewport(job.input(), job.output());
    return FacePlan.of(
        job.pictureId(request.image()),
        job.input().image(),
        job.animation(),
        viewport.shown(),
        this);
  }

  /** Call it once the blur is planned, since the job is charged for all that planning has kept. */
  private static PicturePlan picturePlan(
      InputStage input, EstimateStage estimates, BlurPlan blur, OutputStage output) {
    return new PicturePlan(
        input, estimates, blur, output, viewport(input, output), MemoryLedger.held().heap());
  }

  private static Viewport viewport(InputStage input, OutputStage output) {
    return ExrRoundTrip.viewport(input.image(), output.plan().settings().windows());
  }

  private OpenedJob open(BlurRequest request, Warnings warnings) {
    return OpenedJob.of(request, codecs, estimator.folder(), limits, warnings);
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
