package dev.defocus.service;

import dev.defocus.image.Footprint;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.kernel.model.SampledKernel;
import dev.defocus.preview.Preview;
import dev.defocus.service.admission.Admission;
import dev.defocus.service.admission.Deadline;
import dev.defocus.service.job.Limits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.springframework.stereotype.Service;

/** Designs, describes and draws kernels. Each of those is admitted as work, as a blur is. */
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
  private final Admission admission;
  private final Limits limits;

  KernelService(Kernels kernels, Admission admission, Limits limits) {
    this.kernels = kernels;
    this.admission = admission;
    this.limits = limits;
  }

  public KernelReport describe(KernelSpec spec, double radius, double aspect) {
    var deadline = Deadline.after(limits.deadline());
    Kernel kernel = resolve(spec, deadline);
    // A kernel that reaches farther is refused before anything is allocated.
    double reach = Math.min(radius * (1 + aspect) * kernel.support() / kernel.scale(), 20_000);
    long samples = (long) (4 * reach * kernel.function().components().size());
    return admission.run(
        (double) WORK_EACH * samples,
        _ -> new Footprint(SAMPLE_BYTES * samples, 0),
        deadline,
        _ -> KernelReport.of(kernel, SampledKernel.of(kernel, radius, aspect), aspect != 1));
  }

  /** A picture of the kernel, as a PNG file. */
  public byte[] preview(KernelSpec spec, Preview preview) throws IOException {
    var deadline = Deadline.after(limits.deadline());
    Kernel kernel = resolve(spec, deadline);
    long pixels = (long) preview.size() * preview.size();
    return admission.run(
        (double) WORK_EACH * pixels,
        _ -> new Footprint(PIXEL_BYTES * pixels, 0),
        deadline,
        _ -> {
          var png = new ByteArrayOutputStream();
          try (var out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(preview.render(kernel), "png", out);
          }
          return png.toByteArray();
        });
  }

  Kernel resolve(KernelSpec spec, Deadline deadline) {
    return kernels.needsDesigning(spec)
        ? admission.run(DESIGN_WORK, _ -> DESIGN_MEMORY, deadline, _ -> kernels.resolve(spec))
        : kernels.resolve(spec);
  }
}
