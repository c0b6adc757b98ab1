package dev.defocus.lens;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Engine;
import dev.defocus.engine.plane.Region;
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
import dev.defocus.lens.optics.BlurView;
import dev.defocus.lens.optics.Crop;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.lens.render.ModePlan;
import dev.defocus.lens.render.Renderer;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;

/**
 * The plan for a 16-bit grey picture of each pixel's blur radius, in which white is the whole
 * radius, or of its depth.
 */
final class MapViewPlan implements BlurPlan {
  private final SourcePlan sourcePlan;
  private final BlurView view;
  private final ModePlan mode;
  private final Resize resize;
  private final Layout unscaled;
  private final Layout resultLayout;
  private final Optional<Region> inset;

  MapViewPlan(
      BlurView view, SourcePlan sourcePlan, Crop crop, Optional<Region> inset, Engine engine) {
    BlurSpec spec = sourcePlan.spec();
    Layout grey = spec.source().with(Channels.GREY).with(SampleType.SHORT);
    this.view = view;
    this.sourcePlan = sourcePlan;
    this.resize = new Resize(grey, crop, spec.options().edge(), engine);
    this.mode = ModePlan.of(spec, resize.area());
    this.unscaled = resize.areaOf(grey);
    this.resultLayout = crop.sized(grey);
    this.inset = inset;
  }

  @Override
  public double work() {
    return ModePlan.MAP_WORK * unscaled.pixels() + sourcePlan.work() + resize.work();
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
            resize.scales()
                ? Footprint.offHeap(unscaled.bytes()).plus(drawing.max(resize.memory(threads)))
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
        (result, _, _) -> {
          if (resize.scales()) {
            drawScaled(renderer, result, workers);
          } else {
            draw(renderer, result, workers);
          }
          inset.ifPresent(
              sharp ->
                  workers.forEachRow(
                      sharp.height(),
                      y -> result.run(sharp.x(), sharp.y() + y, sharp.width()).fill((byte) 0)));
        });
  }

  private void drawScaled(Renderer renderer, Image result, Workers workers) {
    try (var scratch = new PixelStore()) {
      var linear = ColourEncoding.of(ToneCurve.LINEAR);
      Image drawn = Image.blank(unscaled, scratch).with(linear);
      draw(renderer, drawn, workers);
      resize.run(drawn, new LightWriter(result, linear.curves(), List.of(), false), workers);
    }
  }

  private void draw(Renderer renderer, Image into, Workers workers) {
    Region area = resize.area();
    List<Region> parts = area.grid(Patch.SIDE, Patch.SIDE);
    workers.forEach(
        parts.size(),
        index -> {
          Region part = parts.get(index);
          float[][] rows =
              view == BlurView.DEPTH
                  ? renderer.depth().orElseThrow().read(part).rows()
                  : renderer.radiusFractions(part);
          for (int j = 0; j < part.height(); j++) {
            long start = into.layout().index(part.x() - area.x(), part.y() - area.y() + j);
            for (int i = 0; i < part.width(); i++) {
              into.set(start + i, rows[j][i]);
            }
          }
        });
  }
}
