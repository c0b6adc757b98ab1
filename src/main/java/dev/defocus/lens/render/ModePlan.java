package dev.defocus.lens.render;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;

/**
 * One {@link BlurMode} for a picture of one size: what it will cost at that size, and how to render
 * it.
 */
public interface ModePlan {
  /** The time to fit a map to one pixel and find that pixel's layer, counted in multiply-adds. */
  double MAP_WORK = 1200;

  /** The plan for rendering an area of the picture, in which light from all of it may land. */
  static ModePlan of(BlurSpec spec, Region area) {
    return switch (spec.options().mode()) {
      case BlurMode.Uniform _ -> new UniformPlan(spec.source(), area);
      case BlurMode.Regions regions ->
          switch (regions.falloff()) {
            case FADE -> new RegionPlan(spec, area, regions);
            case RADIUS -> new RegionRampPlan(spec, area, regions);
          };
      case BlurMode.Mask mask -> new MaskPlan(spec, area, mask);
      case BlurMode.DepthMap depth -> new DepthPlan(spec, area, depth);
      case BlurMode.Tilt tilt -> new TiltPlan(spec, area, tilt);
    };
  }

  /** The plan with its focus on this point, if the focus is automatic. Its cost stays the same. */
  default ModePlan focusedOn(Optional<Focus.AtPoint> point) {
    return this;
  }

  /** The time that rendering will take, counted in multiply-adds. */
  double work(ConvolutionPlans plans);

  /** Whether {@link #work} is only a guess, which the renderer revises once it knows its layers. */
  default boolean revisesWork() {
    return false;
  }

  /** The memory that rendering takes besides the source and the result. */
  Footprint memory(ConvolutionPlans plans, int threads);

  /** The memory that making the {@link #renderer} takes, and reading radius fractions from it. */
  default Footprint mapMemory(int threads) {
    return Footprint.NONE;
  }

  /** Interprets the mode's maps, if it has any, and warns of each guess about them. */
  Renderer renderer(Image source, List<MapImage> maps, Warnings warnings, Workers workers);
}
