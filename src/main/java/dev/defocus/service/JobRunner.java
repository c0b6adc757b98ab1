package dev.defocus.service;

import dev.defocus.codec.Codecs;
import dev.defocus.image.Footprint;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.BlurPlan;
import dev.defocus.lens.Lens;
import dev.defocus.service.admission.Admission;
import dev.defocus.service.admission.Deadline;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.BlurResult;
import dev.defocus.service.job.Inspection;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.Stage;
import dev.defocus.service.pipeline.OpenedJob;
import dev.defocus.service.pipeline.Pipeline;
import dev.defocus.service.pipeline.Stopwatch;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.springframework.stereotype.Service;

/** Takes a blur job from uploaded bytes to encoded bytes, within the instance's limits. */
@Service
public class JobRunner {
  /** Reading headers and planning the passes. */
  static final Footprint PREPARING = new Footprint(4 << 20, 0);

  private final Limits limits;
  private final KernelService kernels;
  private final Pipeline pipeline;
  private final Admission admission;

  JobRunner(Limits limits, KernelService kernels, Pipeline pipeline, Admission admission) {
    this.limits = limits;
    this.kernels = kernels;
    this.pipeline = pipeline;
    this.admission = admission;
  }

  public BlurResult blur(BlurRequest request, OutputStream out, BooleanSupplier cancelled)
      throws IOException {
    var stopwatch = new Stopwatch();
    var deadline = Deadline.after(limits.deadline(), cancelled);
    Footprint opening = PREPARING.plus(OpenedJob.memory(request, pipeline.codecs()));
    OpenedJob opened =
        admission.run(0, _ -> opening, deadline, _ -> OpenedJob.of(request, pipeline.codecs()));
    opened.checkSizes(limits.maxPixels());
    List<String> warnings = new ArrayList<>();
    Bokeh bokeh = kernels.resolve(request.kernel(), deadline, stopwatch, warnings::add);
    Footprint planning = PREPARING.plus(new Footprint(Lens.planningBytes(bokeh), 0));
    BlurPlan blur = admission.run(0, _ -> planning, deadline, _ -> pipeline.plan(opened, bokeh));
    double work = pipeline.work(opened, blur);
    var estimate = new WorkEstimate(limits.maxWork());
    estimate.accept(pipeline.leastWork(opened, blur, work));
    return admission.run(
        work,
        threads -> pipeline.memory(opened, blur, threads),
        deadline,
        workers -> {
          stopwatch.lap(Stage.QUEUE);
          return pipeline
              .run(opened, blur, out, estimate, workers, stopwatch)
              .with(estimate.work(), warnings);
        });
  }

  /** Reads a file's headers, and none of its pixels. */
  public Inspection inspect(MemorySegment file, BooleanSupplier cancelled) {
    Codecs codecs = pipeline.codecs();
    Footprint opening = PREPARING.plus(codecs.openingMemory(file, true));
    return admission.run(
        0,
        _ -> opening,
        Deadline.after(limits.deadline(), cancelled),
        _ -> Inspection.of(codecs.open(file)));
  }
}
