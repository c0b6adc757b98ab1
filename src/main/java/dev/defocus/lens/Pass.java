package dev.defocus.lens;

import dev.defocus.engine.Engine;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.Reduction;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.Exposure;
import dev.defocus.lens.blur.Plans;
import dev.defocus.lens.blur.Recipe;
import dev.defocus.lens.light.LightReader;
import dev.defocus.lens.optics.AboveWhite;
import dev.defocus.lens.optics.Guide;
import dev.defocus.lens.optics.Setup;
import dev.defocus.work.Workers;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One run of a scene's light into a result's samples, or into its gain map. */
final class Pass {
  private final Recipe recipe;
  private final Engine engine;
  private final Layout layout;
  private final boolean shrinks;

  /** For the picture of full size, which is the result unless that is shrunk afterwards. */
  private final Recipe fullSize;

  private final BlurCost cost;
  private final Reduction shrinking;

  /** Straight from the source to a smaller result, if no guide stands in the way. */
  private final @Nullable Reduction shortcut;

  Pass(Setup setup, Layout result, Plans plans, Engine engine) {
    this.recipe = Recipe.of(setup, plans);
    this.engine = engine;
    this.layout = setup.source();
    this.shrinks = result.pixels() < layout.pixels();
    boolean ofGains = setup.aboveWhite() == AboveWhite.IN_GAIN_MAP;
    this.fullSize = shrinks && ofGains ? Recipe.of(setup.inFloats(), plans) : recipe;
    Plan plan = fullSize.plan(recipe.radius());
    this.cost = new BlurCost(setup, plan);
    this.shrinking =
        engine.shrinking(
            new Extent(layout.width(), layout.height(), setup.optics().edge()),
            result.width(),
            result.height());
    this.shortcut =
        !shrinks || !recipe.grading().isLinear()
            ? null
            : plan.isIdentity() ? shrinking : recipe.reduction(result).orElse(null);
  }

  /** The time that it will take, counted in multiply-adds. */
  double work(@Nullable Guide guide) {
    int channels = layout.channels().count();
    return guide == null && shortcut != null
        ? channels * shortcut.work()
        : cost.work(guide) + (shrinks ? channels * shrinking.work() : 0);
  }

  /** The same, once the work of a scene's layers is known. */
  double work(double layers) {
    return cost.withLayers(layers) + (shrinks ? layout.channels().count() * shrinking.work() : 0);
  }

  /** The memory that it takes besides the source and the result. */
  Footprint memory(@Nullable Guide guide, int threads) {
    if (guide == null && shortcut != null) {
      return memory(shortcut, threads);
    }
    return shrinks
        ? Footprint.offHeap(fullSizeLayout().bytes())
            .plus(cost.memory(guide, threads).max(memory(shrinking, threads)))
        : cost.memory(guide, threads);
  }

  private Footprint memory(Reduction reduction, int threads) {
    return new Footprint(Float.BYTES * reduction.scratch(threads) * layout.channels().count(), 0);
  }

  void run(Scene scene, Image source, Image result, DoubleConsumer foreseen, Workers workers) {
    if (!shrinks) {
      scene.blur(new Exposure(recipe, engine, source, result, workers), foreseen, workers);
    } else if (scene instanceof Scene.Plain && shortcut != null) {
      new Exposure(recipe, engine, source, result, workers).reduce(shortcut, workers);
    } else {
      try (var store = new PixelStore()) {
        Image large = Image.blank(fullSizeLayout(), store).with(fullSize.setup().resultColour());
        scene.blur(new Exposure(fullSize, engine, source, large, workers), foreseen, workers);
        boolean vectors = engine.vectorBits() > 0;
        shrink(large, recipe.grading().plainWriter(result, vectors), workers);
      }
    }
  }

  /** Shrinks a picture of the source's size, in linear light. */
  void shrink(Image large, RowWriter into, Workers workers) {
    var light = new LightReader(large, large.colour().curves(), engine.vectorBits() > 0);
    shrinking.run(large.channels().count(), light, into, workers);
  }

  private Layout fullSizeLayout() {
    return layout.with(fullSize.setup().resultDepth());
  }
}
