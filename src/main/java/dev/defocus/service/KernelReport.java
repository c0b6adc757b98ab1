package dev.defocus.service;

import dev.defocus.kernel.Separation;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.Ripple;
import dev.defocus.kernel.model.SampledKernel;
import dev.defocus.kernel.model.Taps;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The answer that describes a kernel: its components, and its weights at one radius.
 *
 * @param taps each component's samples at the radius, from one end to the other
 * @param horizontalTaps the samples along a row, where an aspect makes them differ from {@code
 *     taps}
 * @param terms the 2-D weights as real 1-D pairs, which is all that an aperture has
 */
public record KernelReport(
    List<Component> components,
    double scale,
    double support,
    @Nullable Ripple ripple,
    List<WholeTaps> taps,
    @Nullable List<WholeTaps> horizontalTaps,
    double gain,
    List<Separation.Term> terms) {
  /** One component's samples on both sides of the centre. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  public record WholeTaps(double[] real, double[] imaginary) {}

  static KernelReport of(Bokeh bokeh, double radius, double aspect) {
    return switch (bokeh) {
      case Kernel kernel -> of(kernel, SampledKernel.of(kernel, radius, aspect), aspect != 1);
      case Aperture aperture ->
          new KernelReport(
              List.of(),
              1,
              aperture.extent(),
              null,
              List.of(),
              null,
              1,
              Separation.of(aperture.spread(radius, aspect)));
    };
  }

  /** About the most numbers that making the report holds at once. */
  static long mostSamples(Bokeh bokeh, double radius, double aspect) {
    double across = 2 * radius * (1 + aspect);
    return (long)
        switch (bokeh) {
          // A kernel that reaches farther is refused before anything is allocated.
          case Kernel kernel ->
              4
                  * kernel.components().size()
                  * Math.min(across * kernel.support() / kernel.scale(), 40_000);
          // No more than half as many terms as the cells have rows are worth giving.
          case Aperture aperture ->
              Math.sqrt(aperture.size()) / 2 * across * aperture.extent() + 4.0 * aperture.size();
        };
  }

  private static KernelReport of(Kernel kernel, SampledKernel sampled, boolean oval) {
    return new KernelReport(
        sampled.kernel().components(),
        kernel.scale(),
        kernel.support(),
        kernel.ripple().orElse(null),
        whole(sampled.vertical()),
        oval ? whole(sampled.horizontal()) : null,
        sampled.gain(),
        Separation.of(sampled.terms()));
  }

  private static List<WholeTaps> whole(List<Taps> halves) {
    return halves.stream()
        .map(taps -> new WholeTaps(mirror(taps.real()), mirror(taps.imaginary())))
        .toList();
  }

  private static double[] mirror(double[] half) {
    return IntStream.range(1 - half.length, half.length)
        .mapToDouble(i -> half[Math.abs(i)])
        .toArray();
  }
}
