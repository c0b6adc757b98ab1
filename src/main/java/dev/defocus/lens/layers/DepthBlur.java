package dev.defocus.lens.layers;

import static java.util.Objects.requireNonNull;

import dev.defocus.engine.Plan;
import dev.defocus.engine.plane.Region;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.Exposure;
import dev.defocus.lens.map.DepthField;
import dev.defocus.lens.map.Focusing;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Blurs each layer of a scene by its own radius, and only in the tiles that it touches. */
public final class DepthBlur {
  /** A layer whose radius is under this share of a foreground's cannot fill in behind it alone. */
  private static final double MUCH_SHARPER = 0.6;

  /** A foreground with less blur shows too little of what it hides to matter. */
  private static final double SEE_THROUGH_RADIUS = 3;

  /** A convolution, and where it is needed. */
  private record Pass(Plan plan, CellSet cells) {
    List<Region> in(Region tile) {
      return cells.cover(tile, plan);
    }
  }

  /** What one layer takes. */
  private record Passes(Pass blur, Pass hidden, CellSet nearFarther, @Nullable Pass fill) {}

  private final Exposure exposure;
  private final Layers layers;
  private final LevelPlane levels;
  private final MixedPixels mixed;
  private final boolean occludes;
  private final Workers workers;
  private final @Nullable Passes[] passes;

  public DepthBlur(
      Exposure exposure, DepthField map, Focusing focusing, PixelStore store, Workers workers) {
    this.exposure = exposure;
    this.layers =
        new Layers(
            map, focusing, exposure.radius(), LightRadii.of(exposure, map, focusing, workers));
    this.occludes = map.edges() != DepthField.Edges.NONE;
    this.workers = workers;
    this.levels =
        new LevelPlane(
            exposure, map, new DepthRule(exposure, layers, map.uncertainty()), store, workers);
    this.mixed =
        map.edges() == DepthField.Edges.EXACT
            ? MixedPixels.find(exposure, levels, workers)
            : MixedPixels.NONE;
    this.passes = new Passes[layers.count()];
  }

  public void run() {
    long present = levels.cells().in(exposure.whole());
    workers.forEach(
        layers.count(),
        layer -> {
          if ((present >> layer & 1) != 0) {
            passes[layer] = prepare(layer);
          }
        });
    int reach =
        Stream.of(passes).mapToInt(p -> p == null ? 0 : p.blur.plan.reachX()).max().orElse(0);
    List<Region> tiles = Canvas.tiles(exposure.whole(), reach);
    workers.forEach(tiles.size(), i -> paint(tiles.get(i), Workers.serial(workers::checkpoint)));
  }

  private Passes prepare(int layer) {
    Cells cells = levels.cells();
    double radius = layers.radius(layer);
    Plan plan = exposure.weighted(layers.sidedRadius(layer));
    CellSet reached = cells.reachedBy(1L << layer, plan);
    Pass fill = null;
    if (occludes && layers.isForeground(layer) && radius >= SEE_THROUGH_RADIUS) {
      CellSet nearBackdrop = cells.reachedBy((1L << backdropEnd(layer)) - 1, plan);
      fill = new Pass(exposure.averaging(radius / 2), nearBackdrop.and(cells.holding(1L << layer)));
    }
    CellSet nearOccluder = cells.reachedBy(-2L << layer, plan);
    CellSet nearFarther = cells.reachedBy((1L << layer) - 1, plan);
    return new Passes(
        new Pass(plan, reached),
        new Pass(plan, reached.and(nearOccluder).and(nearFarther)),
        nearFarther,
        fill);
  }

  /** The layers before this one are what shows through the edge of a foreground layer. */
  private int backdropEnd(int layer) {
    return layers.firstForegroundOf(MUCH_SHARPER * layers.radius(layer));
  }

  private void paint(Region tile, Workers serial) {
    int first = Long.numberOfTrailingZeros(levels.cells().in(tile));
    long reaching = layersReaching(tile);
    if (reaching == 1L << first && near(tile, first) == 1L << first) {
      exposure.blur(layers.sidedRadius(first), tile, serial);
      return;
    }
    try (var canvas = new Canvas(tile, exposure.channels() + 1, exposure.pool());
        var unhidden = new Canvas(tile, 1, exposure.pool())) {
      var stack = new LayerStack(exposure, levels, mixed, canvas, unhidden, serial);
      var backdrop = new BackdropFill(exposure, levels, mixed, canvas, serial);
      for (int layer = 0; layer < layers.count(); layer++) {
        if (occludes && layer == HiddenTexture.firstVeil(layers)) {
          new HiddenTexture(exposure, layers, levels).paint(tile, canvas);
        }
        if ((reaching >> layer & 1) != 0) {
          paintLayer(layer, tile, stack, backdrop);
        }
      }
      stack.finish(tile);
    }
  }

  private void paintLayer(int layer, Region tile, LayerStack stack, BackdropFill backdrop) {
    Passes needed = requireNonNull(passes[layer]);
    Plan plan = needed.blur.plan;
    Pass fill = needed.fill;
    if (fill != null) {
      fill.in(tile).forEach(part -> backdrop.paint(layer, backdropEnd(layer), fill.plan, part));
    }
    double radius = layers.radius(layer);
    List<Region> parts = needed.blur.in(tile);
    parts.forEach(part -> stack.presumeHidden(part, needed.nearFarther));
    needed.hidden.in(tile).forEach(part -> stack.measureHidden(layer, plan, part));
    parts.forEach(part -> stack.layOver(layer, radius, plan, part));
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
