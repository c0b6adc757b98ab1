package dev.defocus.lens.render;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.layers.MaskBlur;
import dev.defocus.lens.layers.Subject;
import dev.defocus.lens.map.FittedMap;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.lens.reading.MapRules;
import dev.defocus.lens.reading.NormalisedMap;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Blurs the background behind a mask's subject. */
record MaskPlan(BlurSpec spec, Region area, BlurMode.Mask mask) implements ModePlan {
  /** How many layers commonly reach a tile: the background, and the subject along its outline. */
  private static final double USUAL_LAYERS = 1.3;

  @Override
  public double work(ConvolutionPlans plans) {
    return new LayerCost(spec, area).guessWork(USUAL_LAYERS, plans.plain());
  }

  @Override
  public boolean revisesWork() {
    return true;
  }

  @Override
  public Footprint memory(ConvolutionPlans plans, int threads) {
    return new LayerCost(spec, area).memory(plans.plain(), threads).plus(Subject.sparkMemory(spec));
  }

  @Override
  public Footprint mapMemory(int threads) {
    return Footprint.heap(threads * FittedMap.patchBytes(spec.source()));
  }

  @Override
  public Renderer renderer(Image source, List<MapImage> maps, Warnings warnings, Workers workers) {
    var matte = new FittedMap(read(maps.getFirst(), mask, warnings, workers), source, workers);
    return new MaskRenderer(matte, new LayerCost(spec, area));
  }

  /** Reads a mask, and warns if it marks everything or nothing. */
  static NormalisedMap read(MapImage map, BlurMode.Mask mask, Warnings warnings, Workers workers) {
    NormalisedMap matte = MapRules.read(map, mask, warnings, workers);
    if (Subject.share(matte.least()) == 1) {
      warnings.add(
          WarningCode.NOTHING_BLURRED,
          "The mask leaves the whole picture sharp: all of it is the subject.");
    }
    if (matte.most() < 0.5f) {
      warnings.add(
          WarningCode.MASK_WITHOUT_SUBJECT,
          "The mask marks no subject, so it keeps nothing sharp.");
    }
    return matte;
  }

  private record MaskRenderer(FittedMap matte, LayerCost cost) implements Renderer {
    @Override
    public float[][] radiusFractions(Region region) {
      float[][] rows = matte.read(region).rows();
      for (float[] row : rows) {
        for (int i = 0; i < row.length; i++) {
          row[i] = 1 - Subject.share(row[i]);
        }
      }
      return rows;
    }

    @Override
    public void render(RenderContext context, DoubleConsumer revisedWork, Workers workers) {
      try (var store = new PixelStore()) {
        new MaskBlur(context, new Subject(context, matte, store, workers), workers)
            .run(layers -> revisedWork.accept(cost.work(layers)));
      }
    }
  }
}
