package dev.defocus.lens.layers;

import static java.util.Objects.requireNonNull;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.CellSet;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.grain.NoiseLoss;
import dev.defocus.lens.levels.Cells;
import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.lens.levels.MixedPixels;
import dev.defocus.lens.levels.OutlineUnmixer;
import dev.defocus.lens.levels.Sparks;
import dev.defocus.lens.light.Overlay;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.map.CircleOfConfusion;
import dev.defocus.lens.map.DepthField;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Blurs each depth layer by its own radius, only in the tiles that it reaches, and composites the
 * layers.
 */
public final class DepthBlur {
  /**
   * A layer counts as background to a foreground layer if its radius is less than this fraction of
   * the foreground's. Layers of similar blur are taken for the same object.
   */
  private static final double MUCH_SHARPER = 0.6;

  /**
   * The radius, in pixels, below which a foreground is too opaque for the background behind it to
   * matter.
   */
  private static final double SEE_THROUGH_RADIUS = 3;

  /** A convolution and the cells in which it is needed. */
  private record Pass(Plan plan, CellSet cells) {
    List<Region> in(Region tile) {
      return cells.cover(tile, plan::work);
    }
  }

  /**
   * The convolutions of one layer: its light, its occlusion by nearer layers, and the fill behind
   * it. {@code nearFarther} holds the cells that a farther layer is within reach of.
   */
  private record Passes(Pass blur, Pass hidden, CellSet nearFarther, @Nullable Pass fill) {}

  /** Where one layer's convolutions run within a tile. */
  private record Step(int layer, List<Region> filled, List<Region> hidden, List<Region> blurred) {}

  /**
   * A tile and its steps, one for each layer. A tile that only one layer reaches has no steps, and
   * is blurred uniformly.
   */
  private record Tile(Region region, List<Step> steps) {}

  private final RenderContext context;
  private final Layers layers;
  private final LevelPlane levels;
  private final MixedPixels mixed;
  private final @Nullable Subject subject;
  private final boolean occludes;
  private final Workers workers;
  private final @Nullable Passes[] passes;

  public DepthBlur(
      RenderContext context,
      DepthField map,
      CircleOfConfusion coc,
      @Nullable Subject subject,
      PixelStore store,
      Workers workers) {
    this.context = context;
    this.layers = new Layers(map, coc, context.radius(), LightRadii.of(context, map, coc, workers));
    this.occludes = map.edges() != DepthField.Edges.NONE;
    this.workers = workers;
    this.subject = subject;
    this.mixed = occludes ? new MixedPixels(context.layout()) : MixedPixels.NONE;
    var rule = new DepthRule(context, layers, mixed, subject, map.uncertainty());
    this.levels = new LevelPlane(context, map, rule, store, workers);
    if (map.edges() == DepthField.Edges.EXACT) {
      OutlineUnmixer.findAll(context, levels, mixed, workers);
    }
    if (occludes) {
      Sparks.findAll(context, levels, LevelPlane.FRINGE_STEP, mixed, workers);
    }
    this.passes = new Passes[layers.count()];
  }

  /**
   * Renders the picture. Before any convolution runs, {@code layerWork} receives their total work,
   * and it may throw to refuse the job.
   */
  public void run(DoubleConsumer layerWork) {
    long present = levels.cells().in(context.whole());
    workers.forEach(
        layers.count(),
        layer -> {
          if ((present >> layer & 1) != 0) {
            passes[layer] = prepare(layer);
          }
        });
    int reach =
        Stream.of(passes).mapToInt(p -> p == null ? 0 : p.blur.plan.reachX()).max().orElse(0);
    List<Region> regions = Canvas.tiles(context.area(), reach);
    var tiles = new Tile[regions.size()];
    workers.forEach(tiles.length, i -> tiles[i] = plan(regions.get(i)));
    layerWork.accept(
        Stream.of(tiles)
            .mapToDouble(tile -> work(tile) + (subject == null ? 0 : subject.work(tile.region)))
            .sum());
    context
        .noiseLoss()
        .ifPresent(
            loss ->
                loss.note(List.of(context.area()), block -> survivingNoise(loss, block), workers));
    workers.forEach(
        tiles.length, i -> paintWithSubject(tiles[i], Workers.serial(workers::checkpoint)));
  }

  private NoiseLoss.Runs survivingNoise(NoiseLoss loss, Region block) {
    NoiseLoss.Runs ofLayers = layers.perPixel(levels, block, loss::surviving);
    Subject held = subject;
    if (held == null || !held.touches(block)) {
      return ofLayers;
    }
    var run = new LevelPlane.Run();
    return (x, y, length, into) -> {
      ofLayers.read(x, y, length, into);
      float[] matte = held.read(x, y, length, run);
      for (int i = 0; i < length; i++) {
        into[i] = Samples.mix(into[i], 1, matte[i]);
      }
    };
  }

  private Passes prepare(int layer) {
    Cells cells = levels.cells();
    double radius = layers.radius(layer);
    Plan plan = context.weighted(layers.sidedRadius(layer));
    CellSet reached = cells.reachedBy(1L << layer, plan);
    Pass fill = null;
    if (occludes && layers.isForeground(layer) && radius >= SEE_THROUGH_RADIUS) {
      CellSet nearBackdrop = cells.reachedBy((1L << backdropEnd(layer)) - 1, plan);
      fill = new Pass(context.averaging(radius / 2), nearBackdrop.and(cells.holding(1L << layer)));
    }
    CellSet nearOccluder = cells.reachedBy(-2L << layer, plan);
    CellSet nearFarther = cells.reachedBy((1L << layer) - 1, plan);
    return new Passes(
        new Pass(plan, reached),
        new Pass(plan, reached.and(nearOccluder).and(nearFarther)),
        nearFarther,
        fill);
  }

  /** The end, exclusive, of the layers that show through the edge of a foreground layer. */
  private int backdropEnd(int layer) {
    return layers.firstForegroundOf(MUCH_SHARPER * layers.radius(layer));
  }

  private Tile plan(Region tile) {
    long first = 1L << firstLayerIn(tile);
    long reaching = layersReaching(tile);
    if (reaching == first && near(tile, firstLayerIn(tile)) == first) {
      return new Tile(tile, List.of());
    }
    return new Tile(
        tile,
        IntStream.range(0, layers.count())
            .filter(layer -> (reaching >> layer & 1) != 0)
            .mapToObj(layer -> step(layer, tile))
            .toList());
  }

  private Step step(int layer, Region tile) {
    Passes needed = requireNonNull(passes[layer]);
    return new Step(
        layer,
        needed.fill == null ? List.of() : needed.fill.in(tile),
        needed.hidden.in(tile),
        needed.blur.in(tile));
  }

  private int firstLayerIn(Region tile) {
    return Long.numberOfTrailingZeros(levels.cells().in(tile));
  }

  private double work(Tile tile) {
    int channels = context.channels();
    if (tile.steps.isEmpty()) {
      Plan only = requireNonNull(passes[firstLayerIn(tile.region)]).blur.plan;
      return channels * only.work(List.of(tile.region));
    }
    double work = 0;
    for (Step step : tile.steps) {
      Passes needed = requireNonNull(passes[step.layer]);
      double filling = needed.fill == null ? 0 : needed.fill.plan.work(step.filled);
      work += (channels + 1) * (filling + needed.blur.plan.layerWork(step.blurred));
      work += needed.hidden.plan.layerWork(step.hidden);
    }
    return work;
  }

  private void paintWithSubject(Tile tile, Workers serial) {
    Region region = tile.region;
    if (subject == null
        || !subject.touches(region)
        || (tile.steps.isEmpty() && layers.radius(firstLayerIn(region)) == 0)) {
      paint(tile, null, serial);
      return;
    }
    NoiseLoss.Runs blurredShare =
        layers.perPixel(levels, region, radius -> Math.min(1, radius / SEE_THROUGH_RADIUS));
    float[] shares = new float[region.width()];
    float[][] sharp = new float[context.channels()][region.width()];
    float[][] blurred = new float[context.channels()][];
    try (var overlay = subject.new Overlay(region, serial)) {
      paint(
          tile,
          (x, y, length, planes, at) -> {
            Arrays.setAll(blurred, c -> Arrays.copyOfRange(planes[c], at, at + length));
            context.light().read(x, y, length, sharp, 0);
            blurredShare.read(x, y, length, shares);
            overlay.compose(x, y, length, sharp, blurred, shares);
            context.writer().write(x, y, length, sharp, 0);
          },
          serial);
    }
  }

  /** Renders a tile into a writer, or straight into the result if that is null. */
  private void paint(Tile tile, @Nullable RowWriter writer, Workers serial) {
    Region region = tile.region;
    if (tile.steps.isEmpty()) {
      double radius = layers.sidedRadius(firstLayerIn(region));
      if (writer == null) {
        context.blur(radius, region, serial);
      } else {
        Plan plan = context.weighted(radius);
        plan.run(context.channels(), context.light(radius, plan), region, writer, serial);
      }
      return;
    }
    try (var canvas = new Canvas(region, context.channels() + 1, context.pool());
        var hidden = new Canvas(region, 1, context.pool())) {
      var stack = new LayerStack(context, levels, mixed, canvas, hidden, serial);
      var backdrop = new BackdropFill(context, levels, mixed, canvas, serial);
      int translucent = HiddenTexture.firstTranslucent(layers);
      tile.steps.stream()
          .filter(step -> step.layer < translucent)
          .forEach(step -> paint(step, stack, backdrop));
      if (occludes && translucent < layers.count()) {
        new HiddenTexture(context, layers, levels).paint(region, canvas);
      }
      tile.steps.stream()
          .filter(step -> step.layer >= translucent)
          .forEach(step -> paint(step, stack, backdrop));
      stack.finish(region, writer == null ? context.writer() : writer);
    }
  }

  private void paint(Step step, LayerStack stack, BackdropFill backdrop) {
    int layer = step.layer;
    Passes needed = requireNonNull(passes[layer]);
    Plan plan = needed.blur.plan;
    for (Region part : step.filled) {
      backdrop.paint(layer, backdropEnd(layer), requireNonNull(needed.fill).plan, part);
    }
    step.blurred.forEach(part -> stack.presumeOcclusion(part, needed.nearFarther));
    step.hidden.forEach(part -> stack.measureOcclusion(layer, plan, part));
    step.blurred.forEach(part -> stack.layOver(layer, layers.radius(layer), plan, part));
  }

  private long layersReaching(Region tile) {
    return IntStream.range(0, passes.length)
        .mapToLong(layer -> passes[layer] == null ? 0 : near(tile, layer) & 1L << layer)
        .sum();
  }

  /** The layers that lie within one layer's reach of a tile. */
  private long near(Region tile, int layer) {
    return levels.cells().around(tile, requireNonNull(passes[layer]).blur.plan);
  }
}
