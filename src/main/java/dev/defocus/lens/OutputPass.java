package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.Reduction;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.blur.PlanCache;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.light.LightReader;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.DynamicRange;
import dev.defocus.work.Workers;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One run of a scene's light into a result's samples, or into its gain map. */
final class OutputPass {
  private final ConvolutionPlans plans;
  private final Engine engine;
  private final Layout layout;
  private final boolean shrinks;

  /** For the picture of full size, which is the result unless that is shrunk afterwards. */
  private final ConvolutionPlans fullSize;

  private final BlurCost cost;
  private final Reduction shrinking;

  /** Straight from the source to a smaller result, if no guide stands in the way. */
  private final @Nullable Reduction shortcut;

  OutputPass(BlurSpec spec, Layout result, PlanCache cache, Engine engine) {
    this.plans = ConvolutionPlans.of(spec, cache);
    this.engine = engine;
    this.layout = spec.source();
    this.shrinks = result.pixels() < layout.pixels();
    boolean ofGains = spec.dynamicRange() == DynamicRange.GAIN_MAP;
    this.fullSize = shrinks && ofGains ? ConvolutionPlans.of(spec.inFloats(), cache) : plans;
    Plan plan = fullSize.plan(plans.radius());
    this.cost = new BlurCost(spec, plan);
    this.shrinking =
        engine.shrinking(
            new Extent(layout.width(), layout.height(), spec.options().edge()),
            result.width(),
            result.height());
    this.shortcut =
        !shrinks || !plans.colour().isLinear()
            ? null
            : plan.isIdentity() ? shrinking : plans.reduction(result).orElse(null);
  }

  /** The time that it will take, counted in multiply-adds. */
  double work(@Nullable BlurMode guide) {
    int channels = layout.channels().count();
    return guide == null && shortcut != null
        ? channels * shortcut.work()
        : cost.work(guide) + (shrinks ? channels * shrinking.work() : 0);
  }

  /** The same, once the work of a scene's layers is known. */
  double work(double layers) {
    return cost.withLayers(layers) + (shrinks ? layout.channels().count() * shrinking.work() : 0);
  }

  /** The memory that it takes besides the source and the result. */
  Footprint memory(@Nullable BlurMode guide, int threads) {
    if (guide == null && shortcut != null) {
      return memory(shortcut, threads);
    }
    return shrinks
        ? Footprint.offHeap(fullSizeLayout().bytes())
            .plus(cost.memory(guide, threads).max(memory(shrinking, threads)))
        : cost.memory(guide, threads);
  }

  private Footprint memory(Reduction reduction, int threads) {
    return new Footprint(Float.BYTES * reduction.scratch(threads) * layout.channels().count(), 0);
  }

  void run(
      Renderer renderer, Image source, Image result, DoubleConsumer layerWork, Workers workers) {
    if (!shrinks) {
      renderer.blur(new RenderContext(plans, engine, source, result, workers), layerWork, workers);
    } else if (renderer instanceof Renderer.Plain && shortcut != null) {
      new RenderContext(plans, engine, source, result, workers).reduce(shortcut, workers);
    } else {
      try (var store = new PixelStore()) {
        Image large = Image.blank(fullSizeLayout(), store).with(fullSize.spec().resultColour());
        renderer.blur(
            new RenderContext(fullSize, engine, source, large, workers), layerWork, workers);
        boolean vectors = engine.vectorBits() > 0;
        shrink(large, plans.colour().plainWriter(result, vectors), workers);
      }
    }
  }

  /** Shrinks a picture of the source's size, in linear light. */
  void shrink(Image large, RowWriter into, Workers workers) {
    var light = new LightReader(large, large.colour().curves(), engine.vectorBits() > 0);
    shrinking.run(large.channels().count(), light, into, workers);
  }

  private Layout fullSizeLayout() {
    return layout.with(fullSize.spec().resultType());
  }
}
