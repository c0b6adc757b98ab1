package dev.defocus.lens.highlights;

import dev.defocus.engine.direct.Unchanged;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Restores clipped light as the picture itself suggests. A white sky gets its brightness back from
 * the {@link Shoulder}, and each {@link Lamp} gets its strength and colour from its glow.
 */
final class AutoHighlights implements RestoredLight {
  /** Lamps are listed by bands of this many rows, so that a run meets only a few of them. */
  private static final int BAND = 32;

  private final RowReader expanded;
  private final Optional<Shoulder> shoulder;
  private final Lamp[][] lampsByBand;
  private final boolean hasLamps;

  private AutoHighlights(
      RowReader expanded, Optional<Shoulder> shoulder, List<Lamp> lamps, int height) {
    this.expanded = expanded;
    this.hasLamps = !lamps.isEmpty();
    this.shoulder = shoulder;
    List<List<Lamp>> bands =
        Stream.<List<Lamp>>generate(ArrayList::new).limit(Math.ceilDiv(height, BAND)).toList();
    for (Lamp lamp : lamps) {
      bands
          .subList(lamp.box().y() / BAND, Math.ceilDiv(lamp.box().bottom(), BAND))
          .forEach(band -> band.add(lamp));
    }
    this.lampsByBand = bands.stream().map(band -> band.toArray(Lamp[]::new)).toArray(Lamp[][]::new);
  }

  static RestoredLight of(
      RowReader light, Layout layout, List<ToneCurve> curves, boolean vectors, Workers workers) {
    var clipping = new Clipping(light, layout, curves.getFirst(), workers);
    if (clipping.exceedsWhite()) {
      return new Unchanged(light);
    }
    Optional<Shoulder> shoulder = Shoulder.of(clipping, vectors);
    RowReader expanded = shoulder.map(curve -> curve.undoneIn(light)).orElse(light);
    List<Lamp> lamps = new LampFinder(clipping).find(workers);
    // Floats may be negative by any amount, so their size has no known limit.
    boolean limited = lamps.isEmpty() && layout.sampleType() != SampleType.FLOAT;
    return new AutoHighlights(
        limited ? expanded.upTo(Clipping.ABOVE_WHITE * Shoulder.SKY) : expanded,
        shoulder,
        lamps,
        layout.height());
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
    if (!hasLamps) {
      return expanded;
    }
    return (x, y, length, planes, at) -> {
      expanded.read(x, y, length, planes, at);
      for (Lamp lamp : lampsByBand[y / BAND]) {
        lamp.add(extra, x, y, length, planes, at);
      }
    };
  }

  @Override
  public boolean brightens(Region region) {
    for (int band = region.y() / BAND; band * BAND < region.bottom(); band++) {
      for (Lamp lamp : lampsByBand[band]) {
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
}
