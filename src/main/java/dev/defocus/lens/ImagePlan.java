package dev.defocus.lens;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.PlanCache;
import dev.defocus.lens.colour.GainWriter;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.optics.Adjustment;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.Crop;
import dev.defocus.lens.optics.DynamicRange;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.Grain;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.lens.render.ModePlan;
import dev.defocus.lens.render.Renderer;
import dev.defocus.lens.render.UniformPlan;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The plan for a blurred picture. */
final class ImagePlan implements BlurPlan {
  /** The time to adjust the colour of one sample, counted in multiply-adds. */
  private static final double ADJUSTMENT_WORK = 150;

  /** The same for adding grain to it. */
  private static final double GRAIN_WORK = 25;

  /** A blur into the result, and the sharp picture that lies on it if the result is padded. */
  private record Pass(OutputPass blur, Optional<Inset> inset) {
    Footprint memory(ModePlan mode, int threads) {
      Footprint blurring = blur.memory(mode, threads);
      return inset.map(sharp -> sharp.memoryWith(blurring, threads)).orElse(blurring);
    }
  }

  private final BlurSpec spec;
  private final SourcePlan sourcePlan;
  private final Resize resize;
  private final ModePlan mode;
  private final Layout resultLayout;

  /** One pass, or two for a gain map, which is made from the finished SDR picture. */
  private final List<Pass> passes;

  ImagePlan(
      SourcePlan sourcePlan, Crop crop, Optional<Region> inset, PlanCache cache, Engine engine) {
    this.spec = sourcePlan.spec();
    this.sourcePlan = sourcePlan;
    this.resize = new Resize(spec.source(), crop, spec.options().edge(), engine);
    this.mode = ModePlan.of(spec, resize.area());
    this.resultLayout = crop.sized(spec.source()).with(spec.resultType());
    this.passes =
        (makesGainMap() ? Stream.of(spec.sdr(), spec) : Stream.of(spec))
            .map(
                each ->
                    new Pass(
                        new OutputPass(each, sourcePlan, resize, cache, engine),
                        inset.map(place -> new Inset(place, each, sourcePlan, cache, engine))))
            .toList();
    // A mode makes the plans for any smaller radii when it is costed, and planning pays for those.
    var _ = work();
  }

  @Override
  public double work() {
    return work(mode);
  }

  private double work(ModePlan of) {
    return workGiven(blur -> blur.work(of));
  }

  /** The time of all passes in multiply-adds, given that of each one's blur. */
  private double workGiven(ToDoubleFunction<OutputPass> blurring) {
    double aSample =
        (spec.options().adjustment().equals(Adjustment.NONE) ? 0 : ADJUSTMENT_WORK)
            + (spec.options().grain().equals(Grain.NONE) ? 0 : GRAIN_WORK);
    double adjusting = aSample * resultLayout.pixels() * resultLayout.channels().colours();
    return passes.stream()
        .mapToDouble(
            pass ->
                blurring.applyAsDouble(pass.blur)
                    + adjusting
                    + pass.inset.map(Inset::work).orElse(0.0))
        .sum();
  }

  @Override
  public double leastWork() {
    return mode.revisesWork()
        ? Math.min(work(), work(new UniformPlan(spec.source(), resize.area())))
        : work();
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
      Image source,
      List<MapImage> maps,
      Optional<Focus.AtPoint> face,
      PixelStore store,
      Warnings warnings,
      Workers workers) {
    Renderer renderer =
        mode.focusedOn(face)
            .renderer(sourcePlan.guide(source, store, workers), maps, warnings, workers);
    return new Prepared(
        renderer,
        (result, frame, revisedWork) -> {
          DoubleConsumer ofAllPasses =
              each -> revisedWork.accept(workGiven(blur -> each + blur.resizingWork()));
          for (Pass pass : passes) {
            try (var scratch = new PixelStore()) {
              Optional<PixelOp> overlay =
                  pass.inset.map(sharp -> sharp.render(source, scratch, workers));
              MemoryLedger.step(
                  pass.blur.memory(mode, workers.threads()),
                  () ->
                      pass.blur.run(
                          mode, renderer, source, result, frame, overlay, ofAllPasses, workers));
            }
          }
        });
  }

  private boolean makesGainMap() {
    return spec.dynamicRange() == DynamicRange.GAIN_MAP;
  }
}
