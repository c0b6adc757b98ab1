package dev.defocus.service;

import dev.defocus.codec.Codecs;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.estimate.model.ModelKind;
import dev.defocus.kernel.model.Bokeh;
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
import dev.defocus.service.pipeline.AnimationPlan;
import dev.defocus.service.pipeline.CostedPlan;
import dev.defocus.service.pipeline.FacePlan;
import dev.defocus.service.pipeline.FoundFaces;
import dev.defocus.service.pipeline.JobPlan;
import dev.defocus.service.pipeline.JobPlanner;
import dev.defocus.service.pipeline.PicturePlan;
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
    this.faceJobs = new FaceJobs(admission, limits);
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
    PendingPlan<JobPlan> pending = plan(request, deadline, stopwatch, warnings);
    var estimate =
        new WorkEstimate(limits.maxWork(), pending.plan().frames(), pending.plan().leastWork());

    return admission.run(
        pending.plan().work(),
        pending::memory,
        deadline,
        pending::drop,
        workers -> {
          JobPlan plan = pending.claim(workers.threads());
          stopwatch.lap(Stage.QUEUE);
          var job = new AdmittedJob(warnings, request.warnings(), estimate, stopwatch, workers);
          Optional<Focus.AtPoint> focus =
              switch (plan) {
                case PicturePlan picture -> new PictureRun(picture, job).run(out);
                case AnimationPlan animation ->
                    new AnimationRun(animation, limits.animations(), job).run(out);
              };
          PicturePlan first = plan.first();
          return new BlurResult(
              first.input().image().format(),
              first.input().image().layout(),
              plan.frames(),
              first.output().plan().format(),
              stopwatch.times(),
              estimate.work(),
              focus.map(first.viewport()::asShown),
              warnings.all());
        });
  }

  /** The faces in the request's pictures, if it asks for them. */
  private Optional<FoundFaces> findFaces(
      BlurRequest request, Deadline deadline, Stopwatch stopwatch, Warnings warnings) {
    if (!request.models().contains(ModelKind.FACES)) {
      return Optional.empty();
    }
    FoundFaces faces =
        faceJobs.find(
            () -> planner.planFaces(request, warnings),
            openingMemory(request),
            deadline,
            stopwatch);
    faces.warn(request.options(), warnings);
    return Optional.of(faces);
  }

  private PendingPlan<JobPlan> plan(
      BlurRequest request, Deadline deadline, Stopwatch stopwatch, Warnings warnings) {
    Optional<FoundFaces> faces = findFaces(request, deadline, stopwatch, warnings);
    Footprint opening = openingMemory(request);
    if (kernels.isSlowToResolve(request.kernel())) {
      // A bad file is refused before time goes into its kernel.
      var _ = admission.runGrowing(opening, deadline, () -> planner.check(request, warnings));
    }
    Bokeh bokeh = kernels.resolve(request.kernel(), deadline, stopwatch, warnings);
    Footprint planning = opening.plus(Footprint.heap(Lens.planningBytes(bokeh)));
    Supplier<JobPlan> makePlan = () -> planner.plan(request, faces, bokeh, warnings);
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
                .byFrame()
                .getFirst())
        : headers;
  }
}
