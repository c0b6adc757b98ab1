package dev.defocus.lens;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Engine;
import dev.defocus.image.Bounds;
import dev.defocus.image.Image;
import dev.defocus.kernel.Transmission;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.blur.PlanCache;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.reading.AperturePicture;
import dev.defocus.work.Workers;

/** Plans blurs. One instance serves all jobs. */
public final class Lens {

  private final Engine engine;
  private final PlanCache cache;

  public Lens(Engine engine) {
    this.engine = engine;
    this.cache = new PlanCache(engine);
  }

  /** Plans a blurred picture that is downscaled, if need be, to fit the bounds. */
  public BlurPlan plan(BlurSpec spec, Bounds bounds) {
    return new ImagePlan(spec, bounds, cache, engine);
  }

  /** Plans a picture of each pixel's blur radius, in place of the blurred one. */
  public BlurPlan planRadiusView(BlurSpec spec, Bounds bounds) {
    return new RadiusViewPlan(spec, bounds, engine);
  }

  /** The bytes of heap that {@link #plan} takes while it runs, besides small objects. */
  public static long planningBytes(Bokeh bokeh) {
    return ConvolutionPlans.planningBytes(bokeh);
  }

  /**
   * Reads how much light each part of an aperture's picture lets through, and warns of any guess.
   */
  public static Transmission transmission(Image picture, Warnings warnings, Workers workers) {
    return AperturePicture.read(picture, warnings, workers);
  }
}
