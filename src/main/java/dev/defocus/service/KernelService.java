package dev.defocus.service;

import dev.defocus.kernel.Kernel;
import dev.defocus.kernel.KernelSpec;
import dev.defocus.kernel.Kernels;
import dev.defocus.kernel.SampledKernel;
import dev.defocus.preview.Preview;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.springframework.stereotype.Service;

/** Describes and draws kernels. */
@Service
public class KernelService {
  private final Kernels kernels;

  KernelService(Kernels kernels) {
    this.kernels = kernels;
  }

  public KernelReport describe(KernelSpec spec, double radius, double aspect) {
    Kernel kernel = kernels.resolve(spec);
    return KernelReport.of(kernel, SampledKernel.of(kernel, radius, aspect), aspect != 1);
  }

  /** A picture of the kernel, as a PNG file. */
  public byte[] preview(KernelSpec spec, Preview preview) throws IOException {
    var png = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(png)) {
      ImageIO.write(preview.render(kernels.resolve(spec)), "png", out);
    }
    return png.toByteArray();
  }
}
