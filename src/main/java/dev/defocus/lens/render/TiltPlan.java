package dev.defocus.lens.render;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.lens.map.TiltField;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;

/** A depth of field from a tilted plane of focus. */
record TiltPlan(BlurSpec spec, Region area, BlurMode.Tilt tilt) implements DepthOfFieldPlan {

  @Override
  public ModePlan focusedOn(Optional<Focus.AtPoint> point) {
    return new TiltPlan(spec, area, tilt.withAutoFocus(() -> point));
  }

  @Override
  public Renderer renderer(Image source, List<MapImage> maps, Warnings warnings, Workers workers) {
    var field = new TiltField(tilt, spec.source());
    return new DepthRenderer(
            field,
            field.coc(),
            null,
            Optional.of(tilt.through().orCentre()),
            new LayerCost(spec, area))
        .checked(warnings);
  }
}
