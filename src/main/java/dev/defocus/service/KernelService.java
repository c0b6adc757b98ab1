package dev.defocus.service;

import dev.defocus.codec.Codecs;
import dev.defocus.image.Footprint;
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
import dev.defocus.service.pipeline.OpenedAperture;
import dev.defocus.service.pipeline.Stopwatch;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.springframework.stereotype.Service;

/** Designs, reads, describes and draws kernels. Each of those is admitted as work, as a blur is. */
@Service
public class KernelService {
  /** About a second of one core, in multiply-adds. */
  private static final double DESIGN_WORK = 50e9;

  private static final Footprint DESIGN_MEMORY = new Footprint(8 << 20, 0);

  // For each pixel of a preview or sample of a report, with the text or file made of it.
  private static final int WORK_EACH = 2000;
  private static final int PIXEL_BYTES = 10;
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

  public KernelReport describe(
      KernelOptions options, double radius, double aspect, BooleanSupplier cancelled) {
    var deadline = Deadline.after(limits.deadline(), cancelled);
    Bokeh bokeh = resolve(options, deadline);
    long samples = KernelReport.mostSamples(bokeh, radius, aspect);
    return admission.run(
        (double) WORK_EACH * samples,
        _ -> new Footprint(SAMPLE_BYTES * samples, 0),
        deadline,
        _ -> KernelReport.of(bokeh, radius, aspect));
  }

  /** A picture of the kernel, as a PNG file. */
  public byte[] preview(KernelOptions options, Preview preview, BooleanSupplier cancelled)
      throws IOException {
    var deadline = Deadline.after(limits.deadline(), cancelled);
    Bokeh bokeh = resolve(options, deadline);
    long pixels = (long) preview.size() * preview.size();
    // A round kernel is worked out for only a quarter of the picture.
    long bytes = pixels * PIXEL_BYTES * (bokeh instanceof Aperture ? 2 : 1);
    return admission.run(
        (double) WORK_EACH * pixels,
        _ -> new Footprint(bytes, 0),
        deadline,
        _ -> {
          var png = new ByteArrayOutputStream();
          try (var out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(preview.render(bokeh), "png", out);
          }
          return png.toByteArray();
        });
  }

  private Bokeh resolve(KernelOptions options, Deadline deadline) {
    return resolve(options, deadline, new Stopwatch(), _ -> {});
  }

  /** An upload's decoding goes on the watch, and any guess about it to {@code warn}. */
  Bokeh resolve(
      KernelOptions options, Deadline deadline, Stopwatch stopwatch, Consumer<String> warn) {
    return switch (options) {
      case KernelOptions.Round(KernelSpec spec) ->
          kernels.needsDesigning(spec)
              ? admission.run(DESIGN_WORK, _ -> DESIGN_MEMORY, deadline, _ -> kernels.resolve(spec))
              : kernels.resolve(spec);
      case KernelOptions.Blades(Polygon polygon, double transition) ->
          admission.run(
              0,
              _ -> new Footprint(Apertures.bytes(transition), 0),
              deadline,
              _ -> Apertures.of(polygon, transition));
      case KernelOptions.Drawn drawn -> read(drawn, deadline, stopwatch, warn);
    };
  }

  private Aperture read(
      KernelOptions.Drawn drawn, Deadline deadline, Stopwatch stopwatch, Consumer<String> warn) {
    Footprint opening = JobRunner.PREPARING.plus(codecs.openingMemory(drawn.file(), false));
    OpenedAperture opened =
        admission.run(
            0, _ -> opening, deadline, _ -> OpenedAperture.of(drawn, codecs, limits.maxPixels()));
    return admission.run(
        opened.work(),
        _ -> opened.memory(),
        deadline,
        workers -> {
          stopwatch.lap(Stage.QUEUE);
          Aperture aperture = opened.read(warn, workers);
          stopwatch.lap(Stage.DECODE);
          return aperture;
        });
  }
}
