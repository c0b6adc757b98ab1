package dev.defocus.lens.render;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.layers.RegionBlur;
import dev.defocus.lens.map.RegionWeights;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurSpec;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Blurs or paints inside or outside a list of regions. It needs no map, so it is its own renderer.
 */
final class RegionPlan implements ModePlan, Renderer {
  /** The time to find one region's weight for one pixel, counted in multiply-adds. */
  private static final double WEIGHT_WORK = 100;

  private final Layout source;
  private final Region area;
  private final RegionWeights weights;
  private final @Nullable Integer fill;

  /**
   * The rectangles to convolve, which take milliseconds to find and are asked for several times.
   */
  private final Map<Plan, List<Region>> partsByPlan = new ConcurrentHashMap<>();

  RegionPlan(BlurSpec spec, Region area, BlurMode.Regions regions) {
    this.source = spec.source();
    this.area = area;
    this.weights = new RegionWeights(regions, source);
    this.fill = regions.fill();
  }

  private List<Region> parts(Plan plan) {
    return partsByPlan.computeIfAbsent(
        plan,
        _ ->
            plan.isIdentity() && fill == null
                ? List.of()
                : RegionBlur.parts(
                    weights, new Region(0, 0, source.width(), source.height()), area, plan));
  }

  @Override
  public double work(Plan plan) {
    double weighedPixels =
        weights.affected().stream()
            .mapToDouble(part -> (double) part.width() * part.height())
            .sum();
    return source.channels().count() * plan.work(parts(plan)) + WEIGHT_WORK * weighedPixels;
  }

  @Override
  public Footprint memory(Plan plan, int threads) {
    return Footprint.heap(
        source.channels().count() * RegionBlur.scratchBytes(parts(plan), plan, threads));
  }

  @Override
  public Renderer renderer(Image image, List<MapImage> maps, Warnings warnings, Workers workers) {
    RegionWarnings.check(weights, warnings);
    return this;
  }

  @Override
  public float[][] radiusFractions(Region region) {
    float[][] rows = new float[region.height()][region.width()];
    for (int j = 0; j < rows.length; j++) {
      weights.read(region.x(), region.y() + j, region.width(), rows[j]);
      // A cross-fade mixes in a blur of the whole radius, however little of it.
      for (int i = 0; i < rows[j].length; i++) {
        rows[j][i] = Math.signum(rows[j][i]);
      }
    }
    return rows;
  }

  @Override
  public void render(RenderContext context, DoubleConsumer revisedWork, Workers workers) {
    Plan plan = context.plain();
    RowReader light = fill == null ? context.light(context.radius(), plan) : context.paint(fill);
    new RegionBlur(context, weights, light, workers).run(parts(plan));
  }
}
