package dev.defocus.lens.render;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.lens.layers.MixedPixels;
import dev.defocus.lens.map.CircleOfConfusion;
import dev.defocus.lens.map.FittedMap;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.lens.reading.MapRules;
import dev.defocus.lens.reading.NormalisedMap;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;

/** A depth of field from a depth map. */
record DepthPlan(BlurSpec spec, Region area, BlurMode.DepthMap mode) implements DepthOfFieldPlan {

  @Override
  public Footprint memory(Plan plan, int threads) {
    return DepthOfFieldPlan.super
        .memory(plan, threads)
        .plus(Footprint.heap(MixedPixels.bytes(spec.source())));
  }

  @Override
  public Footprint mapMemory(int threads) {
    return Footprint.heap(threads * FittedMap.edgeCheckBytes(spec.source()));
  }

  @Override
  public Renderer renderer(Image source, List<MapImage> maps, Warnings warnings, Workers workers) {
    NormalisedMap map = MapRules.read(maps.getFirst(), mode, warnings, workers);
    var fitted = new FittedMap(map, source, workers);
    var coc = CircleOfConfusion.of(mode, map, fitted, spec.source(), spec.radius());
    return DepthRenderer.of(spec, area, fitted, coc, warnings);
  }
}
