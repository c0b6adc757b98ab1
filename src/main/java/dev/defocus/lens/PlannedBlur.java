package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.image.Bounds;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Depth;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.blur.Plans;
import dev.defocus.lens.grading.GainWriter;
import dev.defocus.lens.light.LightWriter;
import dev.defocus.lens.optics.AboveWhite;
import dev.defocus.lens.optics.Guide;
import dev.defocus.lens.optics.Setup;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One blur, whose cost is known before there are any pixels. */
public final class PlannedBlur {
  private final Setup setup;
  private final Layout resultLayout;

  /** A gain map is made second, from the finished ordinary picture. */
  private final List<Pass> passes;

  PlannedBlur(Setup setup, Bounds bounds, Plans plans, Engine engine) {
    this.setup = setup;
    this.resultLayout = bounds.fit(setup.source()).with(setup.resultDepth());
    this.passes =
        (makesGainMap() ? Stream.of(setup.ordinary(), setup) : Stream.of(setup))
            .map(each -> new Pass(each, resultLayout, plans, engine))
            .toList();
  }

  /** The time that it will take, counted in multiply-adds. */
  public double work(@Nullable Guide guide) {
    return passes.stream().mapToDouble(pass -> pass.work(guide)).sum();
  }

  /** The same for {@link #drawRadii}. */
  public double radiiWork() {
    return BlurCost.MAP_WORK * setup.source().pixels();
  }

  /** The memory that it takes besides its images. */
  public Footprint memory(@Nullable Guide guide, int threads) {
    return passes.stream()
        .map(pass -> pass.memory(guide, threads))
        .reduce(Footprint.NONE, Footprint::max);
  }

  /** What {@link #drawRadii} takes beyond that. */
  public Footprint radiiMemory() {
    return Footprint.offHeap(shrinks() ? Depth.SHORT.bytes() * setup.source().pixels() : 0);
  }

  /** Of what {@link #blankResult} gives. */
  public long resultBytes() {
    return resultLayout.bytes() + (makesGainMap() ? GainWriter.layoutFor(resultLayout).bytes() : 0);
  }

  /** A black image for {@link #run} to fill. */
  public Image blankResult(PixelStore store) {
    Image blank = Image.blank(resultLayout, store).with(setup.resultColour());
    return makesGainMap() ? GainWriter.withBlankMap(blank, store) : blank;
  }

  /** Fills {@code result}. Both images are as the setup describes them. */
  public void run(Image source, Image result, Workers workers) {
    run(source, null, null, result, _ -> {}, workers);
  }

  /**
   * The same, with a guide to say where to blur, and its map if it needs one.
   *
   * @param revised is told the true {@link #work} once a map shows it, and may throw
   * @return what the caller should know of how they were understood
   */
  public List<String> run(
      Image source,
      @Nullable MapImage map,
      @Nullable Guide guide,
      Image result,
      DoubleConsumer revised,
      Workers workers) {
    Scene scene = Scene.of(guide, map, source, setup.radius(), workers);
    DoubleConsumer foreseen =
        layers -> revised.accept(passes.stream().mapToDouble(pass -> pass.work(layers)).sum());
    passes.forEach(pass -> pass.run(scene, source, result, foreseen, workers));
    return scene.warnings(setup.radius());
  }

  /** In place of {@link #run}, fills a grey image with each pixel's share of the radius. */
  public List<String> drawRadii(
      Image source, @Nullable MapImage map, @Nullable Guide guide, Image result, Workers workers) {
    Scene scene = Scene.of(guide, map, source, setup.radius(), workers);
    if (!shrinks()) {
      RadiusView.draw(scene::shares, result, workers);
    } else {
      try (var store = new PixelStore()) {
        var linear = ColourEncoding.of(ToneCurve.LINEAR);
        Image large =
            Image.blank(result.layout().sized(source.width(), source.height()), store).with(linear);
        RadiusView.draw(scene::shares, large, workers);
        var writer = new LightWriter(result, linear.curves(), List.of(), false);
        passes.getFirst().shrink(large, writer, workers);
      }
    }
    return scene.warnings(setup.radius());
  }

  private boolean shrinks() {
    return resultLayout.pixels() < setup.source().pixels();
  }

  private boolean makesGainMap() {
    return setup.aboveWhite() == AboveWhite.IN_GAIN_MAP;
  }
}
