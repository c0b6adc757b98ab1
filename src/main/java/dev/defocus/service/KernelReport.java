package dev.defocus.service;

import dev.defocus.kernel.model.Component;
import dev.defocus.kernel.model.Kernel;
import dev.defocus.kernel.model.Ripple;
import dev.defocus.kernel.model.SampledKernel;
import dev.defocus.kernel.model.Taps;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A kernel in the form that callers get it.
 *
 * @param taps each component's samples at the radius, from one end to the other
 * @param horizontalTaps the samples along a row, where an aspect makes them differ from {@code
 *     taps}
 */
public record KernelReport(
    List<Component> components,
    double scale,
    double support,
    @Nullable Ripple ripple,
    List<WholeTaps> taps,
    @Nullable List<WholeTaps> horizontalTaps,
    double gain) {
  /** One component's samples on both sides of the centre. */
  @SuppressWarnings("ArrayRecordComponent") // Bulk numbers, never compared.
  public record WholeTaps(double[] real, double[] imaginary) {}

  static KernelReport of(Kernel kernel, SampledKernel sampled, boolean oval) {
    return new KernelReport(
        sampled.kernel().components(),
        kernel.scale(),
        kernel.support(),
        kernel.ripple().orElse(null),
        whole(sampled.vertical()),
        oval ? whole(sampled.horizontal()) : null,
        sampled.gain());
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
