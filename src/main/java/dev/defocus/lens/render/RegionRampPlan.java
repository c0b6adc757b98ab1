package dev.defocus.lens.render;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.lens.map.RegionField;
import dev.defocus.lens.map.RegionGroup;
import dev.defocus.lens.map.RegionWeights;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;

/** Blurs regions with a radius that shrinks across their feather. */
record RegionRampPlan(BlurSpec spec, Region area, BlurMode.Regions regions)
    implements DepthOfFieldPlan {
  @Override
  public Renderer renderer(Image source, List<MapImage> maps, Warnings warnings, Workers workers) {
    RegionWarnings.check(new RegionWeights(regions, spec.source()), warnings);
    return new DepthRenderer(
        new RegionField(RegionGroup.of(regions, spec.source())),
        RegionField.COC,
        null,
        Optional.empty(),
        new LayerCost(spec, area));
  }
}
