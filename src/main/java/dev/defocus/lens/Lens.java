package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.image.Layout;
import dev.defocus.lens.blur.Plans;
import dev.defocus.lens.blur.Recipe;
import dev.defocus.lens.optics.Setup;

/** Plans blurs. One instance serves all jobs. */
public final class Lens {
  private final Engine engine;
  private final Plans plans;

  public Lens(Engine engine) {
    this.engine = engine;
    this.plans = new Plans(engine);
  }

  public PlannedBlur plan(Setup setup) {
    return new PlannedBlur(Recipe.of(setup, plans), engine);
  }

  /** Whether a map can be stretched over an image: models round the sizes of their maps. */
  public static boolean fits(Layout map, Layout image) {
    double across = (double) map.width() / image.width();
    double down = (double) map.height() / image.height();
    double onePixel = 1.0 / Math.min(image.width(), image.height());
    return Math.abs(across - down) <= Math.max(0.04 * Math.min(across, down), onePixel);
  }
}
