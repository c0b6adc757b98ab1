package dev.defocus.lens.blur;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.Span;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.lens.colour.ColourTransform;
import dev.defocus.lens.light.Tolerances;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.work.MemoryLedger;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * One job's convolution plans by radius, with the tolerance and colour transform that they share.
 */
public final class ConvolutionPlans {
  /**
   * The tolerance for local averages. It is loose because they only estimate the hidden background.
   */
  private static final Tolerance ROUGH =
      Tolerance.of(new KernelError(1e-3, Double.POSITIVE_INFINITY)).untrimmed();

  /**
   * The factor that widens the tolerance for a downscaled result, from 0.45 levels to one level
   * before rounding.
   */
  private static final double REDUCED_ERROR = 2.2;

  /**
   * The bytes of heap that planning takes for each cell of an aperture. It fits and compares
   * several grids, each with about ten weights for every cell.
   */
  private static final long PLANNING_BYTES_A_CELL = 400;

  private record Key(double radius, Tolerance tolerance) {}

  private final BlurSpec spec;
  private final ColourTransform colour;
  private final Tolerance tolerance;
  private final PlanCache cache;

  /**
   * The plans in use. Every tile asks for them again, and they may be too large for the shared
   * cache.
   */
  private final Map<Key, Plan> used = new ConcurrentHashMap<>();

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
    // An aperture's taps are never trimmed, so one plan serves both weighted and plain light.
    return new ConvolutionPlans(
        spec, colour, spec.bokeh() instanceof Aperture ? tolerance.untrimmed() : tolerance, cache);
  }

  /** The bytes of heap that making one plan takes, besides small objects. */
  public static long planningBytes(Bokeh bokeh) {
    return bokeh instanceof Aperture aperture ? PLANNING_BYTES_A_CELL * aperture.size() : 0;
  }

  /** A copy for one rendering pass, so that the plans which the pass adds are freed with it. */
  ConvolutionPlans copy() {
    var copy = new ConvolutionPlans(spec, colour, tolerance, cache);
    copy.used.putAll(used);
    return copy;
  }

  /**
   * The plans for what lies in front of the focus, where the aperture is rotated by 180 degrees.
   */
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

  /** The plan for the radius that was asked for. */
  public Plan plain() {
    return plan(radius());
  }

  public Plan plan(double radius) {
    return plan(new Key(radius, tolerance));
  }

  /**
   * The plan for light that will be divided by its blurred weight. That weight may be tiny, as in a
   * gap between leaves, and would magnify the error of a trimmed tap far away.
   */
  Plan weighted(double radius) {
    return plan(new Key(radius, tolerance.untrimmed()));
  }

  private Plan plan(Key key) {
    Plan plan = used.get(key);
    if (plan == null) {
      plan = cache.get(spec.bokeh(), key.radius, spec.options(), spec.source(), key.tolerance);
      if (used.putIfAbsent(key, plan) == null) {
        MemoryLedger.keep((long) Float.BYTES * plan.size());
      }
    }
    return plan;
  }

  /** A reduction that blurs and downscales at once, if there is one that is accurate enough. */
  public Optional<Resizer> reduction(Span across, Span down) {
    Optional<Resizer> found =
        cache.reduction(
            spec.bokeh(),
            radius(),
            spec.options(),
            spec.source(),
            across,
            down,
            tolerance.times(REDUCED_ERROR));
    found.ifPresent(reduction -> MemoryLedger.keep((long) Float.BYTES * reduction.size()));
    return found;
  }

  /** The plan for a quick, smooth local average. */
  Plan averaging(double radius) {
    return cache.get(KernelSpec.Gaussian.KERNEL, radius, spec.options(), spec.source(), ROUGH);
  }
}
