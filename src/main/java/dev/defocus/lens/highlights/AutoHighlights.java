package dev.defocus.lens.highlights;

import dev.defocus.engine.direct.Unchanged;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Layout;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Restores clipped light as the picture itself suggests. A white sky gets its brightness back from
 * the {@link Shoulder}, and each {@link Lamp} gets its strength and colour from its glow.
 */
final class AutoHighlights implements RestoredLight {
  /** Lamps are listed by bands of this many rows, so that a run meets only a few of them. */
  private static final int BAND = 32;

  private final RowReader expanded;
  private final Optional<Shoulder> shoulder;
  private final Map<Integer, List<Lamp>> lampsByBand = new HashMap<>();

  private AutoHighlights(RowReader light, Optional<Shoulder> shoulder, List<Lamp> lamps) {
    this.expanded = shoulder.map(curve -> curve.undoneIn(light)).orElse(light);
    this.shoulder = shoulder;
    for (Lamp lamp : lamps) {
      for (int band = lamp.box().y() / BAND; band * BAND < lamp.box().bottom(); band++) {
        lampsByBand.computeIfAbsent(band, _ -> new ArrayList<>()).add(lamp);
      }
    }
  }

  static RestoredLight of(RowReader light, Layout layout, List<ToneCurve> curves, Workers workers) {
    var clipping = new Clipping(light, layout, curves.getFirst(), workers);
    if (clipping.exceedsWhite()) {
      return new Unchanged(light);
    }
    return new AutoHighlights(
        light, Shoulder.of(clipping, layout.channels()), new LampFinder(clipping).find(workers));
  }

  static long bytes(Layout layout) {
    long lists = 100L * Math.ceilDiv(layout.height(), BAND);
    return Clipping.bytes(layout) + LampFinder.bytes(layout) + lists;
  }

  @Override
  public RowReader sharp() {
    return expanded;
  }

  @Override
  public RowReader gaining(float extra) {
    return (x, y, length, planes, at) -> {
      expanded.read(x, y, length, planes, at);
      for (Lamp lamp : lampsIn(y / BAND)) {
        lamp.add(extra, x, y, length, planes, at);
      }
    };
  }

  @Override
  public boolean brightens(Region region) {
    for (int band = region.y() / BAND; band * BAND < region.bottom(); band++) {
      for (Lamp lamp : lampsIn(band)) {
        if (!lamp.box().within(region).isEmpty()) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public Optional<PixelOp> afterBlur() {
    return shoulder.map(PixelOp.class::cast);
  }

  private List<Lamp> lampsIn(int band) {
    return lampsByBand.getOrDefault(band, List.of());
  }
}
