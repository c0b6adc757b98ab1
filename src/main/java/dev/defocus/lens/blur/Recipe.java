package dev.defocus.lens.blur;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.kernel.model.KernelSpec;
import dev.defocus.lens.light.Tolerances;
import dev.defocus.lens.light.WorkingCurves;
import dev.defocus.lens.optics.Setup;

/** What follows from a {@link Setup}, worked out once for both the estimate and the blur. */
public record Recipe(Setup setup, WorkingCurves curves, Tolerance tolerance, Plans plans) {
  /** Enough for averages that only guess at what cannot be seen. */
  private static final Tolerance ROUGH =
      Tolerance.of(new KernelError(1e-3, Double.POSITIVE_INFINITY)).untrimmed();

  public static Recipe of(Setup setup, Plans plans) {
    var curves =
        WorkingCurves.of(setup.sourceColour(), setup.resultColour(), setup.optics().gamma());
    return new Recipe(setup, curves, Tolerances.of(setup, curves.output()), plans);
  }

  /** For what lies in front of the focus. */
  Recipe turned() {
    return new Recipe(setup.with(setup.bokeh().turned()), curves, tolerance, plans);
  }

  /** The radius that was asked for, in pixels. */
  public double radius() {
    return setup.optics().radius().pixels(setup.source());
  }

  public Plan plan(double radius) {
    return plans.get(setup.bokeh(), radius, setup.optics(), setup.source(), tolerance);
  }

  /**
   * For light that will be divided by its blurred weight. That may be tiny, as in a gap between
   * leaves, and would magnify an error that comes from far away.
   */
  Plan weighted(double radius) {
    return plans.get(setup.bokeh(), radius, setup.optics(), setup.source(), tolerance.untrimmed());
  }

  /** A quick, smooth local average. */
  Plan averaging(double radius) {
    return plans.get(KernelSpec.Gaussian.KERNEL, radius, setup.optics(), setup.source(), ROUGH);
  }
}
