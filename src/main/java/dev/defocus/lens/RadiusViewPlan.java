package dev.defocus.lens;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Bounds;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.LightWriter;
import dev.defocus.lens.map.Patch;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.lens.render.ModePlan;
import dev.defocus.lens.render.Renderer;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;

/**
 * The plan for a 16-bit grey picture of each pixel's blur radius, in which white is the whole
 * radius.
 */
final class RadiusViewPlan implements BlurPlan {
  private final SourcePlan sourcePlan;
  private final ModePlan mode;
  private final Layout fullSize;
  private final Layout resultLayout;
  private final Downscale downscale;

  RadiusViewPlan(BlurSpec spec, SourcePlan sourcePlan, Bounds bounds, Engine engine) {
    this.sourcePlan = sourcePlan;
    this.mode = ModePlan.of(spec);
    this.fullSize = spec.source().with(Channels.GREY).with(SampleType.SHORT);
    this.resultLayout = bounds.fit(fullSize);
    this.downscale = new Downscale(fullSize, resultLayout, spec.options().edge(), engine);
  }

  @Override
  public double work() {
    return ModePlan.MAP_WORK * fullSize.pixels() + sourcePlan.work();
  }

  @Override
  public double leastWork() {
    return work();
  }

  @Override
  public Footprint memory(int threads) {
    Footprint drawing = mode.mapMemory(threads);
    return sourcePlan
        .guideMemory(threads)
        .plus(
            downscale.isNeeded()
                ? Footprint.offHeap(fullSize.bytes()).plus(drawing.max(downscale.memory(threads)))
                : drawing);
  }

  @Override
  public long resultBytes() {
    return resultLayout.bytes();
  }

  @Override
  public Image blankResult(PixelStore store) {
    return Image.blank(resultLayout, store);
  }

  @Override
  public Prepared prepare(
      Image source, List<MapImage> maps, PixelStore store, Warnings warnings, Workers workers) {
    Renderer renderer =
        mode.renderer(sourcePlan.guide(source, store, workers), maps, warnings, workers);
    return (result, _) -> {
      if (!downscale.isNeeded()) {
        draw(renderer, result, workers);
        return;
      }
      try (var scratch = new PixelStore()) {
        var linear = ColourEncoding.of(ToneCurve.LINEAR);
        Image large = Image.blank(fullSize, scratch).with(linear);
        draw(renderer, large, workers);
        downscale.run(large, new LightWriter(result, linear.curves(), List.of(), false), workers);
      }
    };
  }

  private static void draw(Renderer renderer, Image into, Workers workers) {
    List<Region> parts = new Region(0, 0, into.width(), into.height()).grid(Patch.SIDE, Patch.SIDE);
    workers.forEach(
        parts.size(),
        index -> {
          Region part = parts.get(index);
          float[][] rows = renderer.radiusFractions(part);
          for (int j = 0; j < part.height(); j++) {
            long start = into.layout().index(part.x(), part.y() + j);
            for (int i = 0; i < part.width(); i++) {
              into.set(start + i, rows[j][i]);
            }
          }
        });
  }
}
