package dev.defocus.lens;

import dev.defocus.engine.Edge;
import dev.defocus.engine.Engine;
import dev.defocus.engine.FloatPool;
import dev.defocus.engine.Plan;
import dev.defocus.engine.Region;
import dev.defocus.engine.RowReader;
import dev.defocus.engine.RowWriter;
import dev.defocus.engine.Tolerance;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.kernel.Kernel;
import dev.defocus.kernel.KernelSpec;
import dev.defocus.work.Workers;
import org.jspecify.annotations.Nullable;

/** One job's light, where it goes, and the means to convolve it at any radius. */
final class Exposure {
  /** Enough for averages that only guess at what cannot be seen. */
  private static final Tolerance ROUGH = new Tolerance(1e-3, Double.POSITIVE_INFINITY);

  private final Engine engine;
  private final Plans plans;
  private final Image source;
  private final Image result;
  private final Setup setup;
  private final Tolerance tolerance;
  private final RowReader light;
  private final @Nullable ClippedLights lights;
  private final RowWriter writer;

  Exposure(
      Engine engine,
      Plans plans,
      Image source,
      Kernel kernel,
      Optics optics,
      Image result,
      Workers workers) {
    this.engine = engine;
    this.plans = plans;
    this.source = source;
    this.result = result;
    this.setup = Setup.of(source, kernel, optics, result);
    WorkingCurves curves = setup.curves();
    boolean highlights = optics.highlights().strength() > 0;
    this.tolerance = setup.tolerance();
    this.light = new LightReader(source, curves.input());
    this.lights =
        highlights
            ? new ClippedLights(
                light,
                source.layout(),
                curves.input(),
                optics.highlights(),
                setup.radius(),
                workers)
            : null;
    this.writer = new LightWriter(result, curves.output(), highlights);
  }

  Layout layout() {
    return source.layout();
  }

  Region whole() {
    return new Region(0, 0, source.width(), source.height());
  }

  /** The planes of light: the colours, and alpha if there is any. */
  int channels() {
    return source.channels().count();
  }

  Edge edge() {
    return setup.optics().edge();
  }

  double radius() {
    return setup.radius();
  }

  FloatPool pool() {
    return engine.pool();
  }

  Plan plan(double radius) {
    return plans.get(setup.kernel(), radius, setup.optics(), layout(), tolerance);
  }

  /** A quick, smooth local average. */
  Plan averaging(double radius) {
    return plans.get(KernelSpec.Gaussian.KERNEL, radius, setup.optics(), layout(), ROUGH);
  }

  /** The light as it was recorded. */
  RowReader light() {
    return light;
  }

  /** The light for a blur of this radius to spread, with its highlights restored. */
  RowReader light(double radius) {
    return lights == null || radius == 0 ? light : lights.forRadius(radius);
  }

  RowWriter writer() {
    return writer;
  }

  void convolve(
      Plan plan, int planes, RowReader from, Region region, RowWriter to, Workers workers) {
    engine.run(plan, planes, from, region, to, workers);
  }

  /** Finishes a region as a plain blur does. */
  void blur(double radius, Region region, Workers workers) {
    Plan plan = plan(radius);
    if (plan.isIdentity()
        && source.depth() == result.depth()
        && source.colour().curves().equals(result.colour().curves())) {
      for (int y = region.y(); y < region.bottom(); y++) {
        result
            .run(region.x(), y, region.width())
            .copyFrom(source.run(region.x(), y, region.width()));
      }
    } else {
      convolve(
          plan, channels(), plan.isIdentity() ? light : light(radius), region, writer, workers);
    }
  }
}
