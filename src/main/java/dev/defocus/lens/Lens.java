package dev.defocus.lens;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Engine;
import dev.defocus.image.Bounds;
import dev.defocus.image.Coverage;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.kernel.Transmission;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.blur.PlanCache;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.BlurView;
import dev.defocus.lens.optics.Draft;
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
    return plan(spec, bounds, BlurView.IMAGE);
  }

  public BlurPlan plan(BlurSpec spec, Bounds bounds, BlurView view) {
    return plan(spec, new SourcePlan.FullSize(spec, engine), bounds, view);
  }

  /**
   * Plans the same, but blurred at a draft's working size.
   *
   * @param decoded the picture that will be given, which may be smaller than the spec's source
   */
  public BlurPlan planDraft(
      BlurSpec spec, Draft draft, Layout decoded, Coverage coverage, Bounds bounds, BlurView view) {
    BlurSpec working = draft.shrink(spec);
    Layout result = bounds.fit(spec.source());
    return plan(
        working,
        new DraftSource(working, decoded, coverage, engine),
        new Bounds(result.width(), result.height()),
        view);
  }

  private BlurPlan plan(BlurSpec spec, SourcePlan source, Bounds bounds, BlurView view) {
    return switch (view) {
      case IMAGE -> new ImagePlan(spec, source, bounds, cache, engine);
      case RADIUS -> new RadiusViewPlan(spec, source, bounds, engine);
    };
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
