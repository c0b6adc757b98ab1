package dev.defocus.lens.blur;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.image.Layout;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.optics.Optics;

/** Plans of recent blurs. Finding the coarsest safe grid takes a few milliseconds each time. */
public final class Plans {
  private static final long MAX_FLOATS = 1 << 20;
  private static final int OVERHEAD_FLOATS = 2000;

  private record Key(
      Object shape,
      double radius,
      double aspect,
      int width,
      int height,
      Edge edge,
      Tolerance tolerance) {}

  private final Engine engine;
  private final Cache<Key, Plan> recent =
      Caffeine.newBuilder()
          .maximumWeight(MAX_FLOATS)
          .<Key, Plan>weigher((_, plan) -> OVERHEAD_FLOATS + plan.size())
          .executor(Runnable::run)
          .build();

  public Plans(Engine engine) {
    this.engine = engine;
  }

  Plan get(Bokeh bokeh, double radius, Optics optics, Layout image, Tolerance tolerance) {
    var key =
        new Key(
            bokeh.key(),
            radius,
            optics.aspect(),
            image.width(),
            image.height(),
            optics.edge(),
            tolerance);
    Plan plan = recent.getIfPresent(key);
    if (plan == null) {
      plan =
          engine.plan(
              bokeh.spread(radius, optics.aspect()),
              image.width(),
              image.height(),
              optics.edge(),
              tolerance);
      recent.put(key, plan);
    }
    return plan;
  }
}
