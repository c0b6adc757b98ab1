package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Reduction;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.blur.PlanCache;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.blur.SourceLight;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.DynamicRange;
import dev.defocus.lens.render.ModePlan;
import dev.defocus.lens.render.Renderer;
import dev.defocus.lens.render.UniformPlan;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One blur and downscale of the source, into the result's samples or into its gain map. */
final class OutputPass {
  private final ConvolutionPlans plans;
  private final Engine engine;
  private final Layout source;
  private final SourcePlan sourcePlan;
  private final Downscale downscale;

  /**
   * The plans for the picture at the source's size, which is the result unless it is downscaled.
   */
  private final ConvolutionPlans fullSize;

  /** The convolution for the whole radius. */
  private final Plan plan;

  /**
   * Blurs uniformly and downscales in one step, with no picture of full size between. It is null if
   * the result is not smaller, or if no such step is accurate enough.
   */
  private final @Nullable Reduction fused;

  OutputPass(BlurSpec spec, SourcePlan sourcePlan, Layout result, PlanCache cache, Engine engine) {
    this.plans = ConvolutionPlans.of(spec, cache);
    this.engine = engine;
    this.source = spec.source();
    this.sourcePlan = sourcePlan;
    this.downscale = new Downscale(source, result, spec.options().edge(), engine);
    // Gains cannot be averaged, so a gain map is made from light that was downscaled as floats.
    boolean inFloats = downscale.isNeeded() && spec.dynamicRange() == DynamicRange.GAIN_MAP;
    this.fullSize = inFloats ? ConvolutionPlans.of(spec.inFloats(), cache) : plans;
    this.plan = fullSize.plan(spec.radius());
    this.fused =
        !downscale.isNeeded() || !plans.colour().isLinear()
            ? null
            : plan.isIdentity() ? downscale.reduction() : plans.reduction(result).orElse(null);
  }

  private @Nullable Reduction fused(ModePlan mode) {
    return mode instanceof UniformPlan ? fused : null;
  }

  /** The time that the pass will take, counted in multiply-adds. */
  double work(ModePlan mode) {
    Reduction direct = fused(mode);
    return direct == null
        ? mode.work(plan) + resizingWork()
        : sourcePlan.work() + source.channels().count() * direct.work();
  }

  /** The time for shrinking before and after the blur, counted in multiply-adds. */
  double resizingWork() {
    return sourcePlan.work() + downscale.work();
  }

  /** The memory that the pass takes besides the source and the result. */
  Footprint memory(ModePlan mode, int threads) {
    return sourcePlan.lightMemory(threads).plus(memoryBesideLight(mode, threads));
  }

  private Footprint memoryBesideLight(ModePlan mode, int threads) {
    Reduction direct = fused(mode);
    if (direct != null) {
      return Footprint.heap(direct.scratchBytes(source.channels().count(), threads));
    }
    Footprint rendering = renderingMemory(mode, threads);
    return downscale.isNeeded()
        ? Footprint.offHeap(fullSizeLayout().bytes()).plus(rendering.max(downscale.memory(threads)))
        : rendering;
  }

  private Footprint renderingMemory(ModePlan mode, int threads) {
    return RenderContext.memory(plan).plus(mode.memory(plan, threads));
  }

  void run(
      ModePlan mode,
      Renderer renderer,
      Image input,
      Image result,
      DoubleConsumer revisedWork,
      Workers workers) {
    try (var store = new PixelStore()) {
      Reduction direct = fused(mode);
      ConvolutionPlans used = direct == null ? fullSize : plans;
      SourceLight light = sourcePlan.light(input, used, store, workers);
      if (direct != null) {
        new RenderContext(used, engine, light, result).reduce(direct, workers);
      } else if (!downscale.isNeeded()) {
        renderer.render(new RenderContext(used, engine, light, result), revisedWork, workers);
      } else {
        Image large = Image.blank(fullSizeLayout(), store).with(used.spec().resultColour());
        MemoryLedger.step(
            renderingMemory(mode, workers.threads()),
            () ->
                renderer.render(
                    new RenderContext(used, engine, light, large), revisedWork, workers));
        downscale.run(large, plans.colour().plainWriter(result, engine.vectorBits() > 0), workers);
      }
    }
  }

  private Layout fullSizeLayout() {
    return source.with(fullSize.spec().resultType());
  }
}
