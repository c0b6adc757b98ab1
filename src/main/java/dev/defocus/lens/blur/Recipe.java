package dev.defocus.lens.blur;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Reduction;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.image.Layout;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.lens.grading.Grading;
import dev.defocus.lens.light.Tolerances;
import dev.defocus.lens.optics.Setup;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** What follows from a {@link Setup}, worked out once for both the estimate and the blur. */
public final class Recipe {
  /** Enough for averages that only guess at what cannot be seen. */
  private static final Tolerance ROUGH =
      Tolerance.of(new KernelError(1e-3, Double.POSITIVE_INFINITY)).untrimmed();

  /** A shrunk result may be a level off before it is rounded, where others may be 0.45. */
  private static final double REDUCED_ERROR = 2.2;

  private record Use(double radius, Tolerance tolerance) {}

  private final Setup setup;
  private final Grading grading;
  private final Tolerance tolerance;
  private final Plans plans;

  /** Every tile asks again, and an aperture's plans may be too large to stay among the recent. */
  private final Map<Use, Plan> used = new ConcurrentHashMap<>();

  private Recipe(Setup setup, Grading grading, Tolerance tolerance, Plans plans) {
    this.setup = setup;
    this.grading = grading;
    this.tolerance = tolerance;
    this.plans = plans;
  }

  public static Recipe of(Setup setup, Plans plans) {
    var grading = new Grading(setup);
    Tolerance tolerance = Tolerances.of(setup, grading.seenCurves());
    // An aperture is never trimmed, so one plan serves it for every use.
    return new Recipe(
        setup,
        grading,
        setup.bokeh() instanceof Aperture ? tolerance.untrimmed() : tolerance,
        plans);
  }

  /** For what lies in front of the focus. */
  Recipe turned() {
    return new Recipe(setup.with(setup.bokeh().turned()), grading, tolerance, plans);
  }

  public Setup setup() {
    return setup;
  }

  public Grading grading() {
    return grading;
  }

  /** The radius that was asked for, in pixels. */
  public double radius() {
    return setup.radius();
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
      plan = plans.get(setup.bokeh(), use.radius, setup.optics(), setup.source(), use.tolerance);
      used.put(use, plan);
    }
    return plan;
  }

  /** What blurs and shrinks at once, if anything does. */
  public Optional<Reduction> reduction(Layout result) {
    return plans.reduction(
        setup.bokeh(),
        radius(),
        setup.optics(),
        setup.source(),
        result,
        tolerance.times(REDUCED_ERROR));
  }

  /** A quick, smooth local average. */
  Plan averaging(double radius) {
    return plans.get(KernelSpec.Gaussian.KERNEL, radius, setup.optics(), setup.source(), ROUGH);
  }
}
