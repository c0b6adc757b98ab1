package dev.defocus.lens.blur;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Reduction;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.image.Layout;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.lens.grading.ColourTransform;
import dev.defocus.lens.light.Tolerances;
import dev.defocus.lens.optics.BlurSpec;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What follows from a {@link BlurSpec}, worked out once for both the estimate and the blur. */
public final class ConvolutionPlans {
  /** Enough for averages that only guess at what cannot be seen. */
  private static final Tolerance ROUGH =
      Tolerance.of(new KernelError(1e-3, Double.POSITIVE_INFINITY)).untrimmed();

  /** A shrunk result may be a level off before it is rounded, where others may be 0.45. */
  private static final double REDUCED_ERROR = 2.2;

  private record Use(double radius, Tolerance tolerance) {}

  private final BlurSpec spec;
  private final ColourTransform colour;
  private final Tolerance tolerance;
  private final PlanCache cache;

  /** Every tile asks again, and an aperture's plans may be too large to stay among the recent. */
  private final Map<Use, Plan> used = new ConcurrentHashMap<>();

  private ConvolutionPlans(
      BlurSpec spec, ColourTransform colour, Tolerance tolerance, PlanCache cache) {
    this.spec = spec;
    this.colour = colour;
    this.tolerance = tolerance;
    this.cache = cache;
  }

  public static ConvolutionPlans of(BlurSpec spec, PlanCache cache) {
    var colour = new ColourTransform(spec);
    Tolerance tolerance = Tolerances.of(spec, colour.seenCurves());
    // An aperture is never trimmed, so one plan serves it for every use.
    return new ConvolutionPlans(
        spec, colour, spec.bokeh() instanceof Aperture ? tolerance.untrimmed() : tolerance, cache);
  }

  /** For what lies in front of the focus. */
  ConvolutionPlans rotated() {
    return new ConvolutionPlans(spec.with(spec.bokeh().turned()), colour, tolerance, cache);
  }

  public BlurSpec spec() {
    return spec;
  }

  public ColourTransform colour() {
    return colour;
  }

  /** The radius that was asked for, in pixels. */
  public double radius() {
    return spec.radius();
  }

  public Plan plan(double radius) {
    return plan(new Use(radius, tolerance));
  }

  /**
   * For light that will be divided by its blurred weight. That may be tiny, as in a gap between
   * leaves, and would magnify an error that comes from far away.
   */
  Plan weighted(double radius) {
    return plan(new Use(radius, tolerance.untrimmed()));
  }

  private Plan plan(Use use) {
    Plan plan = used.get(use);
    if (plan == null) {
      plan = cache.get(spec.bokeh(), use.radius, spec.options(), spec.source(), use.tolerance);
      used.put(use, plan);
    }
    return plan;
  }

  /** What blurs and shrinks at once, if anything does. */
  public Optional<Reduction> reduction(Layout result) {
    return cache.reduction(
        spec.bokeh(),
        radius(),
        spec.options(),
        spec.source(),
        result,
        tolerance.times(REDUCED_ERROR));
  }

  /** A quick, smooth local average. */
  Plan averaging(double radius) {
    return cache.get(KernelSpec.Gaussian.KERNEL, radius, spec.options(), spec.source(), ROUGH);
  }
}
