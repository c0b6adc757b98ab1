package dev.defocus.lens;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.work.Workers;
import org.jspecify.annotations.Nullable;

/** One job's light, where it goes, and the means to convolve it at any radius. */
final class Exposure {
  private final Recipe recipe;
  private final FloatPool pool;
  private final Image source;
  private final Image result;

  private final RowReader light;
  private final @Nullable ClippedLights lights;
  private final RowWriter writer;

  Exposure(Recipe recipe, FloatPool pool, Image source, Image result, Workers workers) {
    this.recipe = recipe;
    this.pool = pool;
    this.source = source;
    this.result = result;
    Optics optics = recipe.setup().optics();
    WorkingCurves curves = recipe.curves();
    boolean highlights = optics.highlights().strength() > 0;

    this.light = new LightReader(source, curves.input());
    this.lights =
        highlights
            ? new ClippedLights(
                light,
                source.layout(),
                curves.input(),
                optics.highlights(),
                recipe.radius(),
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
    return recipe.setup().optics().edge();
  }

  double radius() {
    return recipe.radius();
  }

  FloatPool pool() {
    return pool;
  }

  Plan plan(double radius) {
    return recipe.plan(radius);
  }

  /** A quick, smooth local average. */
  Plan averaging(double radius) {
    return recipe.averaging(radius);
  }

  /** The light as it was recorded. */
  RowReader light() {
    return light;
  }

  /** The light for a blur of this radius to spread, with its highlights restored if it does. */
  RowReader light(double radius) {
    return lights == null || plan(radius).isIdentity() ? light : lights.forRadius(radius);
  }

  RowWriter writer() {
    return writer;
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
      plan.run(channels(), light(radius), region, writer, workers);
    }
  }
}
