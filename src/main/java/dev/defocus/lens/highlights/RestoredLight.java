package dev.defocus.lens.highlights;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Layout;
import dev.defocus.image.ToneCurve;
import dev.defocus.lens.light.PixelOp;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.Optional;

/** A picture's light, with what the sensor clipped put back. */
public interface RestoredLight {
  /**
   * Examines the picture.
   *
   * @param curves what turned the stored values into the light
   * @param radius the whole blur radius, in the picture's pixels
   */
  static RestoredLight of(
      RowReader light,
      Layout layout,
      List<ToneCurve> curves,
      Highlights highlights,
      double radius,
      boolean vectors,
      Workers workers) {
    MemoryLedger.keep(bytes(layout, highlights));
    if (highlights.strength() == 0) {
      return new Unchanged(light);
    }
    return highlights.automatic()
        ? AutoHighlights.of(light, layout, curves, vectors, workers)
        : new SmallHighlights(light, layout, curves, highlights, radius, workers);
  }

  /** The bytes of heap that a job's highlights take for an image. */
  static long bytes(Layout layout, Highlights highlights) {
    if (highlights.strength() == 0) {
      return 0;
    }
    return highlights.automatic() ? AutoHighlights.bytes(layout) : SmallHighlights.bytes(layout);
  }

  /** The light for what stays sharp, which {@link #afterBlur} turns into the picture's own. */
  RowReader sharp();

  /**
   * The light for a blur that adds so much to its highlights, as {@link Highlights#extraGain} gives
   * it. What is added is in proportion to that number.
   */
  RowReader gaining(float extra);

  /** Whether {@link #gaining} may add light to any pixel of a region. */
  boolean brightens(Region region);

  /** A step on the premultiplied light that all blurred and sharp pixels must go through. */
  default Optional<PixelOp> afterBlur() {
    return Optional.empty();
  }

  /** Light to which nothing is added. */
  record Unchanged(RowReader sharp) implements RestoredLight {
    @Override
    public RowReader gaining(float extra) {
      return sharp;
    }

    @Override
    public boolean brightens(Region region) {
      return false;
    }
  }
}
