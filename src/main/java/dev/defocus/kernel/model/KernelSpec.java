package dev.defocus.kernel.model;

import dev.defocus.diagnostics.BadRequestException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which kernel a caller asks for. Equal specifications give equal kernels. */
public sealed interface KernelSpec
    permits KernelSpec.Published, KernelSpec.Gaussian, KernelSpec.Own, Design {
  /** A bell curve: one component of frequency 0, which needs no design. */
  record Gaussian() implements KernelSpec {
    public static final Kernel KERNEL =
        new Kernel(
            new RadialFunction(List.of(new Component(1, 0, 1, 0))),
            Math.sqrt(StrictMath.log(2)),
            Math.sqrt(-StrictMath.log(Kernel.FADED)),
            null);
  }

  /** One of Olli Niemitalo's discs. */
  record Published(int components) implements KernelSpec {}

  /** A caller's own components. With no support, the kernel ends where its envelopes fade. */
  record Own(RadialFunction function, double scale, @Nullable Double support)
      implements KernelSpec {
    public Kernel kernel() {
      if (support != null) {
        return new Kernel(function, scale, support, null);
      }
      if (function.components().stream().anyMatch(c -> c.envelope() == 0)) {
        throw new BadRequestException(
            "support",
            "One of the coefficients' envelopes is 0, so the kernel never fades. Give support, the"
                + " distance at which to cut it off.");
      }
      double weights = function.components().stream().mapToDouble(c -> c.bound(0)).sum();
      double peak = function.peak(function.fadesBelow(Kernel.FADED * weights));
      if (peak == 0) {
        throw new BadRequestException(
            "coefficients",
            "The coefficients give a kernel that is zero everywhere. Give a component a cosine or"
                + " sine weight.");
      }
      return new Kernel(function, scale, function.fadesBelow(Kernel.FADED * peak), null);
    }
  }
}
