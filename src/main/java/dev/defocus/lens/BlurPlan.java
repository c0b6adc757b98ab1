package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.image.Bounds;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.blur.PlanCache;
import dev.defocus.lens.grading.GainWriter;
import dev.defocus.lens.light.LightWriter;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.DynamicRange;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One blur, whose cost is known before there are any pixels. */
public final class BlurPlan {
  private final BlurSpec spec;
  private final Layout resultLayout;

  /** A gain map is made second, from the finished ordinary picture. */
  private final List<OutputPass> passes;

  BlurPlan(BlurSpec spec, Bounds bounds, PlanCache cache, Engine engine) {
    this.spec = spec;
    this.resultLayout = bounds.fit(spec.source()).with(spec.resultType());
    this.passes =
        (makesGainMap() ? Stream.of(spec.sdr(), spec) : Stream.of(spec))
            .map(each -> new OutputPass(each, resultLayout, cache, engine))
            .toList();
  }

  /** The time that it will take, counted in multiply-adds. */
  public double work(@Nullable BlurMode guide) {
    return passes.stream().mapToDouble(pass -> pass.work(guide)).sum();
  }

  /** The same for {@link #drawRadii}. */
  public double radiiWork() {
    return BlurCost.MAP_WORK * spec.source().pixels();
  }

  /** The memory that it takes besides its images. */
  public Footprint memory(@Nullable BlurMode guide, int threads) {
    return passes.stream()
        .map(pass -> pass.memory(guide, threads))
        .reduce(Footprint.NONE, Footprint::max);
  }

  /** What {@link #drawRadii} takes beyond that. */
  public Footprint radiiMemory() {
    return Footprint.offHeap(shrinks() ? SampleType.SHORT.bytes() * spec.source().pixels() : 0);
  }

  /** Of what {@link #blankResult} gives. */
  public long resultBytes() {
    return resultLayout.bytes() + (makesGainMap() ? GainWriter.layoutFor(resultLayout).bytes() : 0);
  }

  /** A black image for {@link #run} to fill. */
  public Image blankResult(PixelStore store) {
    Image blank = Image.blank(resultLayout, store).with(spec.resultColour());
    return makesGainMap() ? GainWriter.withBlankMap(blank, store) : blank;
  }

  /** Fills {@code result}. Both images are as the setup describes them. */
  public void run(Image source, Image result, Workers workers) {
    run(source, null, null, result, _ -> {}, workers);
  }

  /**
   * The same, with a guide to say where to blur, and its map if it needs one.
   *
   * @param revisedWork is told the true {@link #work} once a map shows it, and may throw
   * @return what the caller should know of how they were understood
   */
  public List<String> run(
      Image source,
      @Nullable MapImage map,
      @Nullable BlurMode guide,
      Image result,
      DoubleConsumer revisedWork,
      Workers workers) {
    Renderer renderer = Renderer.of(guide, map, source, spec.radius(), workers);
    DoubleConsumer layerWork =
        layers -> revisedWork.accept(passes.stream().mapToDouble(pass -> pass.work(layers)).sum());
    passes.forEach(pass -> pass.run(renderer, source, result, layerWork, workers));
    return renderer.warnings(spec.radius());
  }

  /** In place of {@link #run}, fills a grey image with each pixel's share of the radius. */
  public List<String> drawRadii(
      Image source,
      @Nullable MapImage map,
      @Nullable BlurMode guide,
      Image result,
      Workers workers) {
    Renderer renderer = Renderer.of(guide, map, source, spec.radius(), workers);
    if (!shrinks()) {
      RadiusView.draw(renderer::radiusFractions, result, workers);
    } else {
      try (var store = new PixelStore()) {
        var linear = ColourEncoding.of(ToneCurve.LINEAR);
        Image large =
            Image.blank(result.layout().sized(source.width(), source.height()), store).with(linear);
        RadiusView.draw(renderer::radiusFractions, large, workers);
        var writer = new LightWriter(result, linear.curves(), List.of(), false);
        passes.getFirst().shrink(large, writer, workers);
      }
    }
    return renderer.warnings(spec.radius());
  }

  private boolean shrinks() {
    return resultLayout.pixels() < spec.source().pixels();
  }

  private boolean makesGainMap() {
    return spec.dynamicRange() == DynamicRange.GAIN_MAP;
  }
}
