package dev.defocus.service;

import dev.defocus.codec.Codecs;
import dev.defocus.codec.ImageFile;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.estimate.model.ModelKind;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.Lens;
import dev.defocus.lens.optics.Focus;
import dev.defocus.service.admission.Admission;
import dev.defocus.service.admission.Deadline;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.BlurResult;
import dev.defocus.service.job.Conversion;
import dev.defocus.service.job.InspectRequest;
import dev.defocus.service.job.Inspection;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.Stage;
import dev.defocus.service.pipeline.CostedPlan;
import dev.defocus.service.pipeline.EstimateStage;
import dev.defocus.service.pipeline.FacePlan;
import dev.defocus.service.pipeline.FoundFaces;
import dev.defocus.service.pipeline.InputStage;
import dev.defocus.service.pipeline.JobPlan;
import dev.defocus.service.pipeline.JobPlanner;
import dev.defocus.service.pipeline.ResultBuffer;
import dev.defocus.service.pipeline.Stopwatch;
import dev.defocus.work.Footprint;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Takes a blur job from its input files to its encoded result, within the instance's limits. */
public final class JobRunner {
  private final Limits limits;
  private final KernelService kernels;
  private final JobPlanner planner;
  private final Admission admission;
  private final FaceJobs faceJobs;

  JobRunner(Limits limits, KernelService kernels, JobPlanner planner, Admission admission) {
    this.limits = limits;
    this.kernels = kernels;
    this.planner = planner;
    this.admission = admission;
    this.faceJobs = new FaceJobs(admission);
  }

  JobRunner with(Lens lens) {
    return new JobRunner(
        limits,
        kernels,
        new JobPlanner(planner.codecs(), lens, planner.estimator(), limits),
        admission);
  }

  /**
   * Blurs an image and writes the encoded result.
   *
   * @param cancelled whether the caller has given up; it is called very often, and from any thread
   */
  public BlurResult blur(BlurRequest request, OutputStream out, BooleanSupplier cancelled)
      throws IOException {
    var stopwatch = new Stopwatch();
    var deadline = Deadline.after(limits.deadline(), cancelled);
    var warnings = request.warnings().start();

    // Planning reads the headers alone, so a job that is too large is refused before it is decoded.
    PendingPlan<JobPlan> pending =
        plan(withFaces(request, deadline, stopwatch, warnings), deadline, stopwatch, warnings);
    var estimate = new WorkEstimate(limits.maxWork(), pending.plan().leastWork());

    return admission.run(
        pending.plan().work(),
        pending::memory,
        deadline,
        pending::drop,
        workers -> {
          JobPlan plan = pending.claim(workers.threads());
          stopwatch.lap(Stage.QUEUE);
          Optional<Focus.AtPoint> focus;
          try (var store = new PixelStore()) {
            var buffer = new ResultBuffer(plan, store);

            // Input.
            InputStage.Decoded input =
                buffer.prefaultDuring(() -> plan.input().decode(store, warnings, workers), workers);
            stopwatch.lap(Stage.DECODE);

            EstimateStage.Found found = plan.estimates().run(input, store, warnings, workers);
            if (!plan.estimates().isEmpty()) {
              stopwatch.lap(Stage.ESTIMATE);
            }
            // Every warning is known before the blur, so a strict caller need not wait for it.
            BlurPlan.Prepared blur =
                plan.blur()
                    .prepare(input.source(), found.maps(), found.face(), store, warnings, workers);
            plan.output().warnOfLoss(input.source(), warnings, workers);
            request.warnings().check(warnings);
            focus = blur.focus().map(plan.viewport()::asShown);

            // Rendering.
            Image result = buffer.image().withResolution(input.source().resolution());
            blur.render(result, work -> estimate.revise(work + plan.workBesideBlur()));
            store.releaseAllBut(result);

            // Output.
            Image converted = plan.output().convert(result, store, workers);
            stopwatch.lap(Stage.BLUR);
            plan.output().encode(converted, out, workers);
            stopwatch.lap(Stage.ENCODE);
          }
          ImageFile image = plan.input().image();
          return new BlurResult(
              image.format(),
              image.layout(),
              plan.output().plan().format(),
              stopwatch.times(),
              estimate.work(),
              focus,
              warnings.all());
        });
  }

  /** The request with the faces in its picture as its regions, if it asks for that. */
  private BlurRequest withFaces(
      BlurRequest request, Deadline deadline, Stopwatch stopwatch, Warnings warnings) {
    if (!request.models().contains(ModelKind.FACES)) {
      return request;
    }
    FoundFaces faces =
        faceJobs.find(
            () -> planner.planFaces(request, warnings),
            openingMemory(request),
            deadline,
            stopwatch);
    return request.with(faces.asRegions(request.options(), warnings));
  }

  private PendingPlan<JobPlan> plan(
      BlurRequest request, Deadline deadline, Stopwatch stopwatch, Warnings warnings) {
    Footprint opening = openingMemory(request);
    if (kernels.isSlowToResolve(request.kernel())) {
      // A bad file is refused before time goes into its kernel.
      var _ = admission.runGrowing(opening, deadline, () -> planner.check(request, warnings));
    }
    Bokeh bokeh = kernels.resolve(request.kernel(), deadline, stopwatch, warnings);
    Footprint planning = opening.plus(Footprint.heap(Lens.planningBytes(bokeh)));
    Supplier<JobPlan> makePlan = () -> planner.plan(request, bokeh, warnings);
    return admission.runGrowing(planning, deadline, () -> new PendingPlan<>(makePlan, planning));
  }

  /** Reads a request's headers alone, and throws if they show that it would be refused. */
  public Conversion check(BlurRequest request, BooleanSupplier cancelled) {
    return admission.runGrowing(
        openingMemory(request),
        Deadline.after(limits.deadline(), cancelled),
        () -> planner.check(request, new Warnings()));
  }

  private Footprint openingMemory(BlurRequest request) {
    return CostedPlan.SMALL_OBJECTS.plus(planner.openingMemory(request));
  }

  /** Reads a file's headers. Its pixels are decoded only to look for faces. */
  public Inspection inspect(InspectRequest request, BooleanSupplier cancelled) {
    MemorySegment file = request.image();
    Codecs codecs = planner.codecs();
    Footprint opening = CostedPlan.SMALL_OBJECTS.plus(codecs.openingMemory(file, true));
    var deadline = Deadline.after(limits.deadline(), cancelled);
    Inspection headers =
        admission.runGrowing(
            opening, deadline, () -> Inspection.of(codecs.open(file, new Warnings())));
    return request.faces()
        ? headers.with(
            faceJobs
                .find(() -> FacePlan.of(file, planner), opening, deadline, new Stopwatch())
                .faces())
        : headers;
  }
}
