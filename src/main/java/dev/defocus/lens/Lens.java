package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.Region;
import dev.defocus.image.Image;
import dev.defocus.kernel.Kernel;
import dev.defocus.kernel.SampledKernel;
import dev.defocus.kernel.SeparableTerms;
import dev.defocus.work.Workers;

/** Blurs images. One instance serves all jobs. */
public final class Lens {
  private final Engine engine;

  public Lens(Engine engine) {
    this.engine = engine;
  }

  /**
   * Fills {@code result}, which has the source's size and channels and its own depth and curves.
   */
  public void blur(Image source, Kernel kernel, Optics optics, Image result, Workers workers) {
    SeparableTerms terms =
        SampledKernel.of(kernel, optics.radius().pixels(source.layout()), optics.aspect()).terms();
    if (terms.reachX() + terms.reachY() == 0
        && source.depth() == result.depth()
        && source.colour().curves().equals(result.colour().curves())) {
      result.samples().copyFrom(source.samples());
      return;
    }
    var curves = WorkingCurves.of(source.colour(), result.colour(), optics.gamma());
    Plan plan = engine.plan(terms, source.width(), source.height(), optics.edge());
    engine.run(
        plan,
        source.channels().count(),
        new LightReader(source, curves.input()),
        new Region(0, 0, source.width(), source.height()),
        new LightWriter(result, curves.output()),
        workers);
  }
}
