package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.Region;
import dev.defocus.engine.Tolerance;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.kernel.Kernel;
import dev.defocus.work.Workers;

/** Blurs images. One instance serves all jobs. */
public final class Lens {
  private final Engine engine;
  private final Plans plans;

  public Lens(Engine engine) {
    this.engine = engine;
    this.plans = new Plans(engine);
  }

  /**
   * Fills {@code result}, which has the source's size and channels and its own depth and curves.
   */
  public void blur(Image source, Kernel kernel, Optics optics, Image result, Workers workers) {
    var curves = WorkingCurves.of(source.colour(), result.colour(), optics.gamma());
    Tolerance tolerance =
        Tolerances.of(curves.output(), result.depth(), source.depth() == Depth.FLOAT);
    Plan plan =
        plans.get(
            kernel, optics.radius().pixels(source.layout()), optics, source.layout(), tolerance);
    if (plan.isIdentity()
        && source.depth() == result.depth()
        && source.colour().curves().equals(result.colour().curves())) {
      result.samples().copyFrom(source.samples());
      return;
    }
    engine.run(
        plan,
        source.channels().count(),
        new LightReader(source, curves.input()),
        new Region(0, 0, source.width(), source.height()),
        new LightWriter(result, curves.output()),
        workers);
  }
}
