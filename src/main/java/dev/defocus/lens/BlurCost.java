package dev.defocus.lens;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Footprint;
import dev.defocus.image.Layout;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.lens.layers.Canvas;
import dev.defocus.lens.layers.HiddenTexture;
import dev.defocus.lens.layers.LevelPlane;
import dev.defocus.lens.layers.MixedPixels;
import dev.defocus.lens.layers.RegionBlur;
import dev.defocus.lens.light.ClippedLights;
import dev.defocus.lens.map.RegionWeights;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import org.jspecify.annotations.Nullable;

/** What a blur at full size takes. */
record BlurCost(BlurSpec spec, Plan plan) {
  // How many layers commonly reach a tile, for as long as the map has not been read.
  private static final double MASK_LAYERS = 1.3;
  private static final double DEPTH_LAYERS = 4;

  /** Weighing a layer's light and compositing it add this much to its convolutions. */
  private static final double LAYERING = 2.2;

  /** What fitting a map to a pixel and finding its level take, in multiply-adds. */
  static final double MAP_WORK = 1200;

  /** What finding one region's weight for a pixel takes, in multiply-adds. */
  private static final double WEIGHT_WORK = 100;

  /**
   * The plans of all of a scene's layers hold at most about so many times the largest's weights.
   */
  private static final int LARGE_PLANS = 40;

  /** The time that it will take, counted in multiply-adds. */
  double work(@Nullable BlurMode guide) {
    return switch (guide) {
      case null -> spec.source().channels().count() * plan.work();
      case BlurMode.Mask _ -> withLayers(MASK_LAYERS * oneLayer());
      case BlurMode.DepthMap _, BlurMode.Tilt _ -> withLayers(DEPTH_LAYERS * oneLayer());
      case BlurMode.Regions regions -> work(new RegionWeights(regions, spec.source()));
    };
  }

  /** The same for a map or tilt, from the work of its layers' convolutions. */
  double withLayers(double layers) {
    return MAP_WORK * spec.source().pixels() + LAYERING * layers;
  }

  /** Every tile reads margins of its own, which at a large radius are most of the work. */
  private double oneLayer() {
    Layout layout = spec.source();
    return (layout.channels().count() + 1)
        * plan.work(Canvas.tiles(new Region(0, 0, layout.width(), layout.height()), plan.reachX()));
  }

  private double work(RegionWeights weights) {
    Layout layout = spec.source();
    var whole = new Region(0, 0, layout.width(), layout.height());
    double convolving = plan.work(RegionBlur.parts(weights, whole, plan));
    double weighed =
        weights.affected().stream()
            .mapToDouble(part -> (double) part.width() * part.height())
            .sum();
    return layout.channels().count() * convolving + WEIGHT_WORK * weighed;
  }

  /** The memory that it takes besides its images. */
  Footprint memory(@Nullable BlurMode guide, int threads) {
    Layout layout = spec.source();
    int channels = layout.channels().count();
    long lights = ClippedLights.bytes(layout);
    if (guide == null || guide instanceof BlurMode.Regions) {
      return new Footprint(
          lights + channels * plan.scratchBytes(layout.width(), layout.height(), threads), 0);
    }
    Region canvas = Canvas.largest(layout);
    long plane = (long) Float.BYTES * canvas.width() * canvas.height();
    // Smaller radii have plans of their own, whose blocks are a canvas and its margins at most.
    long scratch = Math.max(plan.scratchBytes(canvas.width(), canvas.height(), 1), plane * 3 / 2);
    long tile =
        (channels + 2) * plane + Math.max((channels + 1) * scratch, HiddenTexture.bytes(layout));
    long mixed = guide instanceof BlurMode.DepthMap ? MixedPixels.bytes(layout) : 0;
    long plans = guide instanceof BlurMode.Mask ? 0 : layerPlanBytes(threads);
    return new Footprint(lights + mixed + plans + threads * tile, LevelPlane.bytes(layout));
  }

  /** A round kernel's plans are too small to count. */
  private long layerPlanBytes(int threads) {
    return spec.bokeh() instanceof Aperture aperture
        ? (long) LARGE_PLANS * Float.BYTES * plan.size() + threads * Lens.planningBytes(aperture)
        : 0;
  }
}
