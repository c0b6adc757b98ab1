package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.blur.PlanCache;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.blur.RenderTarget;
import dev.defocus.lens.blur.SourceLight;
import dev.defocus.lens.grain.GrainAdder;
import dev.defocus.lens.grain.Noise;
import dev.defocus.lens.grain.NoiseLoss;
import dev.defocus.lens.grain.NoiseMeter;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.DynamicRange;
import dev.defocus.lens.optics.Grain;
import dev.defocus.lens.render.ModePlan;
import dev.defocus.lens.render.Renderer;
import dev.defocus.lens.render.UniformPlan;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One blur and resize of the source, into the result's samples or into its gain map. */
final class OutputPass {
  private final ConvolutionPlans plans;
  private final Engine engine;
  private final Layout source;
  private final SourcePlan sourcePlan;
  private final Resize resize;

  /** The plans for the picture at the source's scale, which is the result unless it is scaled. */
  private final ConvolutionPlans fullSize;

  /** The convolution for the whole radius. */
  private final Plan plan;

  /**
   * Blurs uniformly and resizes in one step, with no picture of the source's scale between. It is
   * null if the scale does not change, or if no such step is accurate enough.
   */
  private final @Nullable Resizer fused;

  OutputPass(BlurSpec spec, SourcePlan sourcePlan, Resize resize, PlanCache cache, Engine engine) {
    this.plans = ConvolutionPlans.of(spec, cache);
    this.engine = engine;
    this.source = spec.source();
    this.sourcePlan = sourcePlan;
    this.resize = resize;
    // Gains cannot be averaged, so a gain map is made from light that was resized as floats.
    boolean inFloats = resize.scales() && spec.dynamicRange() == DynamicRange.GAIN_MAP;
    this.fullSize = inFloats ? ConvolutionPlans.of(spec.inFloats(), cache) : plans;
    this.plan = fullSize.plain();
    this.fused =
        !resize.scales() || !plans.colour().isLinear()
            ? null
            : plan.isIdentity() ? resize.resizer() : resize.fusedWith(plans).orElse(null);
  }

  private @Nullable Resizer fused(ModePlan mode) {
    return mode instanceof UniformPlan ? fused : null;
  }

  /** The time that the pass will take, counted in multiply-adds. */
  double work(ModePlan mode) {
    Resizer direct = fused(mode);
    return direct == null
        ? mode.work(fullSize) + resizingWork()
        : sourcePlan.work() + source.channels().count() * direct.work();
  }

  /** The time for resizing before and after the blur, counted in multiply-adds. */
  double resizingWork() {
    return sourcePlan.work() + resize.work();
  }

  /** The memory that the pass takes besides the source and the result. */
  Footprint memory(ModePlan mode, int threads) {
    return sourcePlan
        .lightMemory(threads)
        .plus(memoryBesideLight(mode, threads))
        .plus(lossMemory(mode))
        .plus(hasGrain() ? GrainAdder.MEMORY : Footprint.NONE);
  }

  private Footprint lossMemory(ModePlan mode) {
    return hasGrain() && !(mode instanceof UniformPlan)
        ? NoiseLoss.memory(resize.area())
        : Footprint.NONE;
  }

  private Footprint memoryBesideLight(ModePlan mode, int threads) {
    Resizer direct = fused(mode);
    if (direct != null) {
      return Footprint.heap(direct.scratchBytes(source.channels().count(), threads));
    }
    Footprint rendering = renderingMemory(mode, threads);
    return resize.scales()
        ? Footprint.offHeap(unscaledLayout().bytes()).plus(rendering.max(resize.memory(threads)))
        : rendering;
  }

  private Footprint renderingMemory(ModePlan mode, int threads) {
    return RenderContext.memory(plan).plus(mode.memory(fullSize, threads));
  }

  /**
   * Fills the result.
   *
   * @param overlay a last step on the result's premultiplied light, after its colours are adjusted
   */
  void run(
      ModePlan mode,
      Renderer renderer,
      Image input,
      Image result,
      int frame,
      Optional<PixelOp> overlay,
      DoubleConsumer revisedWork,
      Workers workers) {
    try (var store = new PixelStore()) {
      Optional<NoiseLoss> loss =
          hasGrain()
              ? Optional.of(
                  new NoiseLoss(
                      resize.area(), resize.across(), resize.down(), plans.radius(), store))
              : Optional.empty();
      List<PixelOp> finishing =
          Stream.of(
                  plans.colour().adjustment(),
                  loss.map(lost -> grain(input, frame, lost, workers)),
                  overlay)
              .flatMap(Optional::stream)
              .toList();
      Resizer direct = fused(mode);
      ConvolutionPlans used = direct == null ? fullSize : plans;
      SourceLight light = sourcePlan.light(input, used, store, workers);
      if (direct != null) {
        var target =
            new RenderTarget(
                result, new Region(0, 0, result.width(), result.height()), finishing, loss);
        new RenderContext(used, engine, light, target).resize(direct, workers);
      } else if (!resize.scales()) {
        var target = new RenderTarget(result, resize.area(), finishing, loss);
        renderer.render(new RenderContext(used, engine, light, target), revisedWork, workers);
      } else {
        Image unscaled = Image.blank(unscaledLayout(), store).with(used.spec().resultColour());
        var target = new RenderTarget(unscaled, resize.area(), List.of(), loss);
        MemoryLedger.step(
            renderingMemory(mode, workers.threads()).plus(lossMemory(mode)),
            () ->
                renderer.render(
                    new RenderContext(used, engine, light, target), revisedWork, workers));
        resize.run(
            unscaled,
            plans.colour().plainWriter(result, finishing, engine.vectorBits() > 0),
            workers);
      }
    }
  }

  private boolean hasGrain() {
    return !plans.spec().options().grain().equals(Grain.NONE);
  }

  private PixelOp grain(Image input, int frame, NoiseLoss loss, Workers workers) {
    BlurSpec spec = plans.spec();
    // A draft's decoded picture may be larger than the source that is blurred.
    double scale = resize.across().scale() * input.width() / source.width();
    Double levels = spec.options().grain().levels();
    Noise noise =
        levels == null
            ? NoiseMeter.measure(input, workers).shrunk(scale).hidingBands(spec.resultType())
            : Noise.even(levels);
    return new GrainAdder(
        noise,
        frame,
        loss,
        source.channels(),
        spec.dynamicRange() == DynamicRange.SDR,
        engine.vectorBits() > 0);
  }

  /** The blurred picture before it is resized. It has 16 bits where 8 would come out as bands. */
  private Layout unscaledLayout() {
    SampleType type = fullSize.spec().resultType();
    boolean spreadsLevels =
        resize.enlarges() || hasGrain() || plans.spec().options().adjustment().magnification() > 1;
    return resize
        .areaOf(source)
        .with(type == SampleType.BYTE && spreadsLevels ? SampleType.SHORT : type);
  }
}
