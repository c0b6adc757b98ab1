package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.lens.light.Samples;
import java.util.List;

/**
 * The depths at which a list of regions gets its blur: 1 where it has none, and 0 where it is full.
 */
public record RegionField(List<RegionGroup> groups) implements DepthField {
  public static final CircleOfConfusion COC = new CircleOfConfusion(1, 0, 1, 1);

  @Override
  public Patch read(Region region) {
    var patch = new Patch(region);
    for (int y = region.y(); y < region.bottom(); y++) {
      RegionGroup.read(
          groups,
          (group, weight) -> (float) group.share() * weight,
          region.x(),
          y,
          region.width(),
          patch.row(y));
      Samples.complement(patch.row(y), region.width());
    }
    return patch;
  }

  @Override
  public float least() {
    return 0;
  }

  @Override
  public float most() {
    return 1;
  }

  @Override
  public Edges edges() {
    return Edges.NONE;
  }

  @Override
  public int uncertainty() {
    return 0;
  }
}
