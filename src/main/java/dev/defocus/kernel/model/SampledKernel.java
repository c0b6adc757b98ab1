package dev.defocus.kernel.model;

import dev.defocus.diagnostics.BadRequestException;
import java.util.List;
import java.util.Locale;

/**
 * A kernel at a size in pixels.
 *
 * @param horizontal each component's taps along a row
 * @param vertical each component's taps down a column
 * @param gain the factor that makes the 2-D weights sum to 1
 */
public record SampledKernel(
    Kernel kernel, List<Taps> horizontal, List<Taps> vertical, double gain) {
  /** Weights that cancel to this share of their absolute sum would magnify rounding into view. */
  private static final double ABOUT_ZERO = 1e-3;

  /** Samples that catch less of a shape's peak than this are mostly the design's ripple. */
  private static final double TOO_FEW_SAMPLES = 0.25;

  /** From this radius up, samples cannot miss a shape. */
  private static final double SMALL_RADIUS = 4;

  /** Below this radius, taps beside the centre are zero and their positions could overflow. */
  private static final double TINY_RADIUS = 1e-6;

  /** Samples the kernel with a vertical {@code radius} and a horizontal {@code radius * aspect}. */
  public static SampledKernel of(Kernel kernel, double radius, double aspect) {
    if (radius < TINY_RADIUS) {
      return point(kernel);
    }
    List<Taps> horizontal = axis(kernel, radius * aspect);
    List<Taps> vertical = axis(kernel, radius);
    SeparableTerms terms = SeparableTerms.of(kernel.components(), horizontal, vertical, 1);
    double sum = terms.sum();
    if (kernel.target() != null
        && radius * Math.min(1, aspect) < SMALL_RADIUS
        && Math.abs(sum) < TOO_FEW_SAMPLES * kernel.function().peak(kernel.support())) {
      return point(kernel);
    }
    if (!(Math.abs(sum) > ABOUT_ZERO * terms.absoluteSum()) || !Double.isFinite(1 / sum)) {
      String parameter = kernel.target() == null ? "coefficients" : "profile";
      throw new BadRequestException(
          parameter,
          "At this radius the weights given by "
              + parameter
              + " sum to about zero, so the kernel cannot keep the image's brightness. Make its"
              + " positive part outweigh its negative part.");
    }
    return new SampledKernel(kernel, horizontal, vertical, 1 / sum);
  }

  /** The normalised kernel as real 1-D passes. */
  public SeparableTerms terms() {
    return SeparableTerms.of(kernel.components(), horizontal, vertical, gain);
  }

  private static SampledKernel point(Kernel kernel) {
    List<Taps> centre = kernel.components().stream().map(c -> new Taps(c, 0, 0)).toList();
    double gain = 1 / kernel.function().at(0);
    if (!Double.isFinite(gain)) {
      // A kernel that is dark at its centre has no tap to scale, so a plain point stands in.
      return point(KernelSpec.Gaussian.KERNEL);
    }
    return new SampledKernel(kernel, centre, centre, gain);
  }

  private static List<Taps> axis(Kernel kernel, double radius) {
    double reach = Math.ceil(radius * kernel.support() / kernel.scale());
    if (!(reach <= PointSpread.MAX_REACH)) {
      throw new BadRequestException(
          "support",
          String.format(
              Locale.ROOT,
              "The kernel would reach %.6g pixels from its centre, and the limit is %d. Lower"
                  + " radius or support, or raise scale or the coefficients' envelopes.",
              reach,
              PointSpread.MAX_REACH));
    }
    return kernel.components().stream()
        .map(c -> new Taps(c, (int) reach, kernel.scale() / radius))
        .toList();
  }
}
