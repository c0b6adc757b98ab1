package dev.defocus.lens.render;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.CellSet;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.Image;
import dev.defocus.lens.blur.ConvolutionPlans;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.layers.RegionBlur;
import dev.defocus.lens.map.RegionGroup;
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
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Blurs or paints inside or outside a list of regions. It needs no map, so it is its own renderer.
 */
final class RegionPlan implements ModePlan, Renderer {
  /** The time to find one region's weight for one pixel, counted in multiply-adds. */
  private static final double WEIGHT_WORK = 100;

  private final BlurSpec spec;
  private final Region area;
  private final RegionWeights weights;
  private final List<RegionGroup> groups;
  private final @Nullable Integer fill;

  private record Key(RegionGroup group, Plan plan) {}

  /** The rectangles to convolve take milliseconds to find, and are asked for several times. */
  private final Map<Key, RegionBlur.Pass> known = new ConcurrentHashMap<>();

  RegionPlan(BlurSpec spec, Region area, BlurMode.Regions regions) {
    this.spec = spec;
    this.area = area;
    this.weights = new RegionWeights(regions, spec.source());
    this.groups = RegionGroup.of(regions, spec.source());
    this.fill = regions.fill();
  }

  private List<RegionBlur.Pass> passes(DoubleFunction<Plan> planForRadius) {
    return groups.stream()
        .map(group -> new Key(group, planForRadius.apply(group.share() * spec.radius())))
        .map(key -> known.computeIfAbsent(key, this::pass))
        .toList();
  }

  private RegionBlur.Pass pass(Key key) {
    var blurred = CellSet.none(new Region(0, 0, spec.source().width(), spec.source().height()));
    if (fill != null || !key.plan.isIdentity()) {
      key.group.blurred().forEach(blurred::add);
    }
    return new RegionBlur.Pass(key.group, key.plan, blurred.cover(area, key.plan::work));
  }

  @Override
  public double work(ConvolutionPlans plans) {
    double weighedPixels =
        weights.affected().stream()
            .mapToDouble(part -> (double) part.width() * part.height())
            .sum();
    double convolving =
        passes(plans::plan).stream().mapToDouble(pass -> pass.plan().work(pass.parts())).sum();
    return spec.source().channels().count() * convolving + WEIGHT_WORK * weighedPixels;
  }

  @Override
  public Footprint memory(ConvolutionPlans plans, int threads) {
    return Footprint.heap(
        spec.source().channels().count() * RegionBlur.scratchBytes(passes(plans::plan), threads));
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
      // A cross-fade mixes in a blur of the group's whole radius, however little of it.
      RegionGroup.read(
          groups,
          (group, _) -> (float) group.share(),
          region.x(),
          region.y() + j,
          region.width(),
          rows[j]);
    }
    return rows;
  }

  @Override
  public void render(RenderContext context, DoubleConsumer revisedWork, Workers workers) {
    new RegionBlur(context, fill, workers).run(passes(context::plain));
  }
}
