package dev.defocus.lens.blur;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.Span;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.image.Layout;
import dev.defocus.kernel.model.Bokeh;
import dev.defocus.lens.optics.BlurOptions;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;

/**
 * A cache of the plans of recent blurs, because finding the coarsest safe grid takes a few
 * milliseconds each time.
 */
public final class PlanCache {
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

  private record ReductionKey(Key blur, Span across, Span down) {}

  private final Engine engine;
  private final Cache<Key, Plan> recent = cache(Plan::size);
  private final Cache<ReductionKey, Optional<Resizer>> recentReductions =
      cache(reduction -> reduction.map(Resizer::size).orElse(0));

  public PlanCache(Engine engine) {
    this.engine = engine;
  }

  private static <K, V> Cache<K, V> cache(ToIntFunction<V> floats) {
    return Caffeine.newBuilder()
        .maximumWeight(MAX_FLOATS)
        .<K, V>weigher((_, plan) -> OVERHEAD_FLOATS + floats.applyAsInt(plan))
        .executor(Runnable::run)
        .build();
  }

  Plan get(Bokeh bokeh, double radius, BlurOptions options, Layout image, Tolerance tolerance) {
    return remembered(
        recent,
        key(bokeh, radius, options, image, tolerance),
        () ->
            engine.plan(
                bokeh.spread(radius, options.aspect()),
                image.width(),
                image.height(),
                options.edge(),
                tolerance));
  }

  Optional<Resizer> reduction(
      Bokeh bokeh,
      double radius,
      BlurOptions options,
      Layout image,
      Span across,
      Span down,
      Tolerance tolerance) {
    return remembered(
        recentReductions,
        new ReductionKey(key(bokeh, radius, options, image, tolerance), across, down),
        () ->
            engine.reduction(
                bokeh.spread(radius, options.aspect()),
                new Extent(image.width(), image.height(), options.edge()),
                across,
                down,
                tolerance));
  }

  private static Key key(
      Bokeh bokeh, double radius, BlurOptions options, Layout image, Tolerance tolerance) {
    return new Key(
        bokeh.key(),
        radius,
        options.aspect(),
        image.width(),
        image.height(),
        options.edge(),
        tolerance);
  }

  /**
   * Returns the cached plan or makes one. Planning runs outside the cache's lock, so that other
   * jobs need not wait for it.
   */
  private static <K, V> V remembered(Cache<K, V> cache, K key, Supplier<V> planning) {
    V plan = cache.getIfPresent(key);
    if (plan == null) {
      plan = planning.get();
      cache.put(key, plan);
    }
    return plan;
  }
}
