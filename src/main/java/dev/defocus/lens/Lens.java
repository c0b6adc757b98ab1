package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.image.Bounds;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.kernel.Transmission;
import dev.defocus.kernel.model.Aperture;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.blur.PlanCache;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.reading.AperturePicture;
import dev.defocus.work.Workers;
import java.util.function.Consumer;

/** Plans blurs. One instance serves all jobs. */
public final class Lens {
  /**
   * Grids of weights are fitted and compared, each with about ten for every cell of an aperture.
   */
  private static final long PLANNING_BYTES_A_CELL = 400;

  private final Engine engine;
  private final PlanCache cache;

  public Lens(Engine engine) {
    this.engine = engine;
    this.cache = new PlanCache(engine);
  }

  public BlurPlan plan(BlurSpec spec) {
    return plan(spec, Bounds.NONE);
  }

  /** For a result that is shrunk to fit. */
  public BlurPlan plan(BlurSpec spec, Bounds bounds) {
    return new BlurPlan(spec, bounds, cache, engine);
  }

  /** The heap that {@link #plan} takes beyond the usual little. */
  public static long planningBytes(Bokeh bokeh) {
    return bokeh instanceof Aperture aperture ? PLANNING_BYTES_A_CELL * aperture.size() : 0;
  }

  /** What a picture of an aperture lets through. Any guess that takes goes to {@code warn}. */
  public static Transmission transmission(Image picture, Consumer<String> warn, Workers workers) {
    return AperturePicture.read(picture, warn, workers);
  }

  /** Whether a map can be stretched over an image: models round the sizes of their maps. */
  public static boolean fits(Layout map, Layout image) {
    double across = (double) map.width() / image.width();
    double down = (double) map.height() / image.height();
    double onePixel = 1.0 / Math.min(image.width(), image.height());
    return Math.abs(across - down) <= Math.max(0.04 * Math.min(across, down), onePixel);
  }
}
