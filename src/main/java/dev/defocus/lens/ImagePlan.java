package dev.defocus.lens;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Engine;
import dev.defocus.image.Bounds;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.PlanCache;
import dev.defocus.lens.colour.GainWriter;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.DynamicRange;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.lens.render.ModePlan;
import dev.defocus.lens.render.Renderer;
import dev.defocus.lens.render.UniformPlan;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;

/** The plan for a blurred picture. */
final class ImagePlan implements BlurPlan {
  private final BlurSpec spec;
  private final SourcePlan sourcePlan;
  private final ModePlan mode;
  private final Layout resultLayout;

  /** One pass, or two for a gain map, which is made from the finished SDR picture. */
  private final List<OutputPass> passes;

  ImagePlan(BlurSpec spec, SourcePlan sourcePlan, Bounds bounds, PlanCache cache, Engine engine) {
    this.spec = spec;
    this.sourcePlan = sourcePlan;
    this.mode = ModePlan.of(spec);
    this.resultLayout = bounds.fit(spec.source()).with(spec.resultType());
    this.passes =
        (makesGainMap() ? Stream.of(spec.sdr(), spec) : Stream.of(spec))
            .map(each -> new OutputPass(each, sourcePlan, resultLayout, cache, engine))
            .toList();
  }

  @Override
  public double work() {
    return work(mode);
  }

  private double work(ModePlan of) {
    return passes.stream().mapToDouble(pass -> pass.work(of)).sum();
  }

  @Override
  public double leastWork() {
    return mode.revisesWork() ? Math.min(work(), work(new UniformPlan(spec.source()))) : work();
  }

  @Override
  public Footprint memory(int threads) {
    return passes.stream()
        .map(pass -> pass.memory(mode, threads))
        .reduce(mode.mapMemory(threads), Footprint::max)
        .plus(sourcePlan.guideMemory(threads));
  }

  @Override
  public long resultBytes() {
    return resultLayout.bytes() + (makesGainMap() ? GainWriter.layoutFor(resultLayout).bytes() : 0);
  }

  @Override
  public Image blankResult(PixelStore store) {
    Image blank = Image.blank(resultLayout, store).with(spec.resultColour());
    return makesGainMap() ? GainWriter.withBlankMap(blank, store) : blank;
  }

  @Override
  public Prepared prepare(
      Image source, List<MapImage> maps, PixelStore store, Warnings warnings, Workers workers) {
    Renderer renderer =
        mode.renderer(sourcePlan.guide(source, store, workers), maps, warnings, workers);
    return (result, revisedWork) -> {
      DoubleConsumer ofAllPasses =
          each ->
              revisedWork.accept(
                  passes.stream().mapToDouble(pass -> each + pass.resizingWork()).sum());
      for (OutputPass pass : passes) {
        MemoryLedger.step(
            pass.memory(mode, workers.threads()),
            () -> pass.run(mode, renderer, source, result, ofAllPasses, workers));
      }
    };
  }

  private boolean makesGainMap() {
    return spec.dynamicRange() == DynamicRange.GAIN_MAP;
  }
}
