package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.Exposure;
import dev.defocus.lens.blur.Recipe;
import dev.defocus.lens.layers.Canvas;
import dev.defocus.lens.layers.DepthBlur;
import dev.defocus.lens.layers.Layers;
import dev.defocus.lens.layers.LevelPlane;
import dev.defocus.lens.layers.MaskBlur;
import dev.defocus.lens.light.ClippedLights;
import dev.defocus.lens.map.FittedMap;
import dev.defocus.lens.map.GuideMap;
import dev.defocus.lens.optics.Guide;
import dev.defocus.lens.optics.Setup;
import dev.defocus.work.Workers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One blur, whose cost is known before there are any pixels. */
public final class PlannedBlur {
  // What a mask and a depth map commonly cost, in plain blurs.
  private static final double MASK_WORK = 2;
  private static final double DEPTH_WORK = 6;

  private final Recipe recipe;
  private final Engine engine;
  private final Layout layout;
  private final Plan plan;

  PlannedBlur(Recipe recipe, Engine engine) {
    this.recipe = recipe;
    this.engine = engine;
    this.layout = recipe.setup().source();
    this.plan = recipe.plan(recipe.radius());
  }

  /** The time that it will take, counted in multiply-adds. */
  public double work(@Nullable Guide guide) {
    double blurs = guide == null ? 1 : guide instanceof Guide.Mask ? MASK_WORK : DEPTH_WORK;
    return blurs * layout.channels().count() * plan.work();
  }

  /** The memory that it takes besides its images. */
  public Footprint memory(boolean guided, int threads) {
    int channels = layout.channels().count();
    long lights = ClippedLights.bytes(layout);
    if (!guided) {
      return new Footprint(
          lights + channels * plan.scratchBytes(layout.width(), layout.height(), threads), 0);
    }
    Region canvas = Canvas.largest(layout);
    long plane = (long) Float.BYTES * canvas.width() * canvas.height();
    // Smaller radii have plans of their own, whose blocks are a canvas and its margins at most.
    long scratch = Math.max(plan.scratchBytes(canvas.width(), canvas.height(), 1), plane * 3 / 2);
    long tile = (channels + 2) * plane + (channels + 1) * scratch;
    return new Footprint(lights + threads * tile, LevelPlane.bytes(layout));
  }

  /** A black image for {@link #run} to fill. */
  public Image blankResult(PixelStore store) {
    Setup setup = recipe.setup();
    return Image.blank(layout.with(setup.resultDepth()), store).with(setup.resultColour());
  }

  /** Fills {@code result}. Both images are as the setup describes them. */
  public void run(Image source, Image result, Workers workers) {
    var exposure = new Exposure(recipe, engine, source, result, workers);
    exposure.blur(exposure.radius(), exposure.whole(), workers);
  }

  /**
   * The same, with a depth map or mask of the source's proportions to say where to blur.
   *
   * @return what the caller should know of how the map was read
   */
  public List<String> run(
      Image source, Image mapImage, Guide guide, Image result, Workers workers) {
    var map = new GuideMap(mapImage, guide, workers);
    var exposure = new Exposure(recipe, engine, source, result, workers);
    var fitted = new FittedMap(map, source);
    try (var store = new PixelStore()) {
      switch (guide) {
        case Guide.Mask _ -> new MaskBlur(exposure, fitted, store, workers).run();
        case Guide.DepthMap depth -> {
          var layers =
              new Layers(map, fitted.focus(depth.focus()), depth.range(), exposure.radius());
          new DepthBlur(exposure, fitted, layers, store, workers).run();
        }
      }
    }
    return map.warnings();
  }
}
