package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.kernel.Kernel;
import dev.defocus.work.Workers;
import org.jspecify.annotations.Nullable;

/** Blurs images. One instance serves all jobs. */
public final class Lens {
  // What a mask and a depth map commonly cost, in plain blurs.
  private static final double MASK_WORK = 2;
  private static final double DEPTH_WORK = 6;

  private final Engine engine;
  private final Plans plans;

  public Lens(Engine engine) {
    this.engine = engine;
    this.plans = new Plans(engine);
  }

  /** The time that a blur will take, counted in multiply-adds. */
  public double work(Setup setup, @Nullable Guide guide) {
    Plan plan =
        plans.get(
            setup.kernel(), setup.radius(), setup.optics(), setup.source(), setup.tolerance());
    double blurs = guide == null ? 1 : guide instanceof Guide.Mask ? MASK_WORK : DEPTH_WORK;
    return blurs * setup.source().channels().count() * plan.work();
  }

  /** The memory that a blur takes besides its images. */
  public static Footprint memory(Layout source, boolean guided, int threads) {
    int channels = source.channels().count();
    long lights = ClippedLights.bytes(source);
    if (!guided) {
      return new Footprint(
          lights + channels * Engine.scratchBytes(source.width(), source.height(), threads), 0);
    }
    long tile =
        (channels + 2) * Canvas.planeBytes(source)
            + (channels + 1) * Engine.scratchBytes(source.width(), source.height(), 1);
    return new Footprint(lights + threads * tile, LevelPlane.bytes(source));
  }

  /**
   * Fills {@code result}, which has the source's size and channels and its own depth and curves.
   */
  public void blur(Image source, Kernel kernel, Optics optics, Image result, Workers workers) {
    var exposure = new Exposure(engine, plans, source, kernel, optics, result, workers);
    exposure.blur(exposure.radius(), exposure.whole(), workers);
  }

  /** The same, with a depth map or mask of the source's proportions to say where to blur. */
  public void blur(
      Image source, GuideMap map, Kernel kernel, Optics optics, Image result, Workers workers) {
    var exposure = new Exposure(engine, plans, source, kernel, optics, result, workers);
    var fitted = new FittedMap(map, source);
    try (var store = new PixelStore()) {
      switch (map.guide()) {
        case Guide.Mask _ -> new MaskBlur(exposure, fitted, store, workers).run();
        case Guide.DepthMap depth -> {
          var layers =
              new Layers(map, fitted.focus(depth.focus()), depth.range(), exposure.radius());
          new DepthBlur(exposure, fitted, layers, store, workers).run();
        }
      }
    }
  }
}
