package dev.defocus.lens;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Coverage;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.kernel.Transmission;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.blur.PlanCache;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.BlurView;
import dev.defocus.lens.optics.Crop;
import dev.defocus.lens.optics.Draft;
import dev.defocus.lens.optics.Framing;
import dev.defocus.lens.reading.AperturePicture;
import dev.defocus.work.Workers;
import java.util.Optional;

/** Plans blurs. One instance serves all jobs. */
public final class Lens {

  private final Engine engine;
  private final PlanCache cache;

  public Lens(Engine engine) {
    this.engine = engine;
    this.cache = new PlanCache(engine);
  }

  /** Plans a blurred picture, resized and cropped as the framing says. */
  public BlurPlan plan(BlurSpec spec, Framing framing) {
    return plan(spec, framing, BlurView.IMAGE);
  }

  public BlurPlan plan(BlurSpec spec, Framing framing, BlurView view) {
    return plan(new SourcePlan.FullSize(spec, engine), spec.source(), framing, view);
  }

  /**
   * Plans the same, but blurred at a draft's working size.
   *
   * @param decoded the picture that will be given, which may be smaller than the spec's source
   */
  public BlurPlan planDraft(
      BlurSpec spec,
      Draft draft,
      Layout decoded,
      Coverage coverage,
      Framing framing,
      BlurView view) {
    var source = new DraftSource(draft.shrink(spec), decoded, coverage, engine);
    return plan(source, spec.source(), framing, view);
  }

  private BlurPlan plan(SourcePlan source, Layout fullSize, Framing framing, BlurView view) {
    Crop crop = framing.crop(fullSize);
    Optional<Region> inset = framing.inset(fullSize);
    return switch (view) {
      case IMAGE -> new ImagePlan(source, crop, inset, cache, engine);
      case RADIUS, DEPTH -> new MapViewPlan(view, source, crop, inset, engine);
    };
  }

  public Thumbnail thumbnail(Layout source, int width, int height) {
    return new Thumbnail(source, width, height, engine);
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
