package dev.defocus.lens.blur;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.light.LightPlanes;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.work.Workers;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The light of a draft. It is shrunk after any gain map, gamma and highlights have been applied, so
 * a lamp that is smaller than a pixel of the draft keeps its strength.
 */
public final class ShrunkLight implements SourceLight {
  private final ImageLight full;
  private final double scale;
  private final double radius;
  private final LightPlanes plain;

  /** The light with its highlights restored for the whole radius, if they add anything. */
  private final @Nullable LightPlanes restored;

  /**
   * Shrinks the light to the size of the spec's source.
   *
   * @param scale how many pixels of the full light lie along a side of one shrunk pixel
   */
  public ShrunkLight(
      ImageLight full,
      BlurSpec spec,
      Resizer reduction,
      double scale,
      PixelStore store,
      Workers workers) {
    this.full = full;
    this.scale = scale;
    this.radius = spec.radius();
    this.plain = shrink(full.plain(), spec.source(), reduction, store, workers);
    this.restored =
        full.extraGain(scale * radius) > 0
            ? shrink(full.forRadius(scale * radius), spec.source(), reduction, store, workers)
            : null;
  }

  /** How many times the source is shrunk, and how many sets of planes are held. */
  public static int copies(BlurSpec spec) {
    return spec.options().highlights().strength() > 0 ? 2 : 1;
  }

  private static LightPlanes shrink(
      RowReader light, Layout size, Resizer reduction, PixelStore store, Workers workers) {
    var planes = new LightPlanes(size, store);
    reduction.run(size.channels().count(), light, planes, workers);
    return planes;
  }

  @Override
  public RowReader plain() {
    return plain;
  }

  @Override
  public RowReader forRadius(double smaller) {
    if (restored == null) {
      return plain;
    }
    // The added light is in proportion to the extra gain, and shrinking is linear.
    double share = full.extraGain(scale * smaller) / full.extraGain(scale * radius);
    return share == 1 ? restored : plain.mixedWith(restored, (float) share);
  }

  @Override
  public Optional<PixelOp> afterBlur() {
    return full.afterBlur();
  }

  @Override
  public boolean brightens(Region region) {
    return restored != null;
  }

  @Override
  public boolean isNeverNegative() {
    return full.isNeverNegative();
  }

  @Override
  public Optional<Image> stored() {
    return Optional.empty();
  }
}
