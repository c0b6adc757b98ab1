package dev.defocus.service;

import dev.defocus.codec.Codecs;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.kernel.Apertures;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.Polygon;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.preview.Preview;
import dev.defocus.service.admission.Admission;
import dev.defocus.service.admission.Deadline;
import dev.defocus.service.job.KernelOptions;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.Stage;
import dev.defocus.service.pipeline.CostedPlan;
import dev.defocus.service.pipeline.OpenedAperture;
import dev.defocus.service.pipeline.Stopwatch;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Designs, reads, describes and draws kernels. Each of those is admitted as work, as a blur is. */
public final class KernelService {
  /** The time to design a kernel, which is about a second of one core, in multiply-adds. */
  private static final double DESIGN_WORK = 50e9;

  private static final Footprint DESIGN_MEMORY = Footprint.heap(8 << 20);

  /**
   * The time to make and write one pixel of a preview or one number of a report, in multiply-adds.
   */
  private static final int WORK_EACH = 2000;

  /** The bytes of heap for one pixel of a preview. */
  private static final int PIXEL_BYTES = 10;

  /** The bytes of heap for one number of a report, with the copies that making it takes. */
  private static final int SAMPLE_BYTES = 60;

  private final Kernels kernels;
  private final Codecs codecs;
  private final Admission admission;
  private final Limits limits;

  KernelService(Kernels kernels, Codecs codecs, Admission admission, Limits limits) {
    this.kernels = kernels;
    this.codecs = codecs;
    this.admission = admission;
    this.limits = limits;
  }

  /**
   * Makes a kernel's report and hands it to {@code writer}. A report can take tens of megabytes,
   * which are reserved only during that call, so the writer must not keep it.
   */
  public void describe(
      KernelOptions options,
      double radius,
      double aspect,
      Consumer<KernelReport> writer,
      BooleanSupplier cancelled) {
    var deadline = Deadline.after(limits.deadline(), cancelled);
    Bokeh bokeh = resolve(options, deadline, new Stopwatch(), new Warnings());
    long samples = KernelReport.mostSamples(bokeh, radius, aspect);
    admission.run(
        (double) WORK_EACH * samples,
        Footprint.heap(SAMPLE_BYTES * samples),
        deadline,
        _ -> {
          writer.accept(KernelReport.of(bokeh, radius, aspect));
          return writer;
        });
  }

  /** Writes a picture of a kernel as a PNG file. */
  public void preview(
      KernelOptions options, Preview preview, OutputStream png, BooleanSupplier cancelled)
      throws IOException {
    var deadline = Deadline.after(limits.deadline(), cancelled);
    Bokeh bokeh = resolve(options, deadline, new Stopwatch(), new Warnings());
    long pixels = (long) preview.size() * preview.size();
    // A round kernel is worked out for only a quarter of the picture.
    long bytes = pixels * PIXEL_BYTES * (bokeh instanceof Aperture ? 2 : 1);
    admission.run(
        (double) WORK_EACH * pixels,
        Footprint.heap(bytes),
        deadline,
        _ -> {
          try (var out = new MemoryCacheImageOutputStream(png)) {
            return ImageIO.write(preview.render(bokeh), "png", out);
          }
        });
  }

  /** Whether {@link #resolve} has to design the kernel or decode a file. */
  boolean isSlowToResolve(KernelOptions options) {
    return switch (options) {
      case KernelOptions.Round(KernelSpec spec) -> kernels.needsDesigning(spec);
      case KernelOptions.Blades _ -> false;
      case KernelOptions.Drawn _ -> true;
    };
  }

  /** Makes the kernel. Reading an uploaded aperture is timed as decoding, and may give warnings. */
  Bokeh resolve(KernelOptions options, Deadline deadline, Stopwatch stopwatch, Warnings warnings) {
    return switch (options) {
      case KernelOptions.Round(KernelSpec spec) ->
          kernels.needsDesigning(spec)
              ? admission.run(DESIGN_WORK, DESIGN_MEMORY, deadline, _ -> kernels.resolve(spec))
              : kernels.resolve(spec);
      case KernelOptions.Blades(Polygon polygon, double transition) ->
          admission.run(
              0,
              Footprint.heap(Apertures.bytes(transition)),
              deadline,
              _ -> Apertures.of(polygon, transition));
      case KernelOptions.Drawn drawn -> read(drawn, deadline, stopwatch, warnings);
    };
  }

  /**
   * The header is read once for its cost and again to decode, so that nothing is held in the queue.
   */
  private Aperture read(
      KernelOptions.Drawn drawn, Deadline deadline, Stopwatch stopwatch, Warnings warnings) {
    record Cost(double work, Footprint memory) {}

    Supplier<OpenedAperture> open = () -> OpenedAperture.of(drawn, codecs, limits.maxPixels());
    Footprint opening = CostedPlan.SMALL_OBJECTS.plus(codecs.openingMemory(drawn.file(), false));
    Cost cost =
        admission.runGrowing(
            opening,
            deadline,
            () -> {
              OpenedAperture opened = open.get();
              Footprint reading = opened.memory().plus(CostedPlan.SMALL_OBJECTS);
              return new Cost(opened.work(), reading.max(opening).plus(MemoryLedger.held()));
            });
    return admission.run(
        cost.work(),
        cost.memory(),
        deadline,
        workers -> {
          stopwatch.lap(Stage.QUEUE);
          Aperture aperture = open.get().read(warnings, workers);
          stopwatch.lap(Stage.DECODE);
          return aperture;
        });
  }
}
