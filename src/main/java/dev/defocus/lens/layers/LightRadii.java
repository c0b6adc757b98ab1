package dev.defocus.lens.layers;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.map.CircleOfConfusion;
import dev.defocus.lens.map.DepthField;
import dev.defocus.lens.map.Patch;
import dev.defocus.work.Workers;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/**
 * Finds the blur radii of a picture's highlights. A highlight between two layers would become two
 * concentric discs, so the strongest get layers of their own.
 */
final class LightRadii {
  private static final int PATCH = 128;
  private static final int BINS_A_LAYER = 8;

  /** The number of histogram bins on each side of the focus, which is enough for any radius. */
  private static final int BINS = 80 * BINS_A_LAYER;

  /**
   * The fixed-point scale of the sums. They are integers so that the order in which threads add
   * does not change the result.
   */
  private static final int PARTS = 256;

  private static final float BRIGHTEST_COUNTED = 1000;

  /**
   * The linear light above which a pixel is a highlight. It lies a little above 1 to allow for
   * rounding.
   */
  private static final float WHITE = 1.01f;

  private final AtomicLongArray energy = new AtomicLongArray(2 * BINS);
  private final AtomicLongArray moments = new AtomicLongArray(2 * BINS);
  private final RenderContext context;
  private final DepthField field;
  private final CircleOfConfusion coc;

  private LightRadii(RenderContext context, DepthField field, CircleOfConfusion coc) {
    this.context = context;
    this.field = field;
    this.coc = coc;
  }

  /** The highlights' radii in pixels, the strongest first. They are negative behind the focus. */
  static List<Double> of(
      RenderContext context, DepthField field, CircleOfConfusion coc, Workers workers) {
    var found = new LightRadii(context, field, coc);
    List<Region> parts = context.whole().grid(PATCH, PATCH);
    context
        .lightAboveWhite()
        .ifPresent(light -> workers.forEach(parts.size(), i -> found.add(parts.get(i), light)));
    return IntStream.range(0, 2 * BINS)
        .filter(bin -> found.energy.get(bin) > 0)
        .boxed()
        .sorted(Comparator.comparingLong(bin -> -found.energy.get(bin)))
        .map(found::meanRadius)
        .toList();
  }

  /** Whether a pixel of the first {@code channels} planes is above white. */
  static boolean isLight(float[][] planes, int channels, int at) {
    for (int c = 0; c < channels; c++) {
      if (planes[c][at] > WHITE) {
        return true;
      }
    }
    return false;
  }

  private double meanRadius(int bin) {
    double within = (double) moments.get(bin) / PARTS / energy.get(bin);
    return Layers.radiusAt((bin - BINS + within) / BINS_A_LAYER);
  }

  private void add(Region part, RowReader light) {
    float[][] planes = new float[context.channels()][part.width()];
    float[] brightest = planes[0];
    Patch depths = null;
    for (int y = part.y(); y < part.bottom(); y++) {
      if (!context.mayExceedWhite(new Region(part.x(), y, part.width(), 1))) {
        continue;
      }
      light.read(part.x(), y, part.width(), planes, 0);
      for (int c = 1; c < planes.length; c++) {
        Samples.keepGreater(brightest, planes[c], part.width());
      }
      if (Samples.most(brightest, part.width()) > WHITE) {
        depths = depths == null ? field.read(part) : depths;
        add(brightest, depths.row(y));
      }
    }
  }

  private void add(float[] brightness, float[] depths) {
    long sum = 0;
    for (int i = 0; i < depths.length; i++) {
      sum += (long) (PARTS * Math.clamp(brightness[i] - WHITE, 0, BRIGHTEST_COUNTED));
      if (sum > 0 && (i + 1 == depths.length || depths[i + 1] != depths[i])) {
        double radius = context.radius() * coc.defocus(depths[i]);
        int position = (int) (PARTS * (BINS + BINS_A_LAYER * Layers.spacing(radius)));
        energy.addAndGet(position / PARTS, sum);
        moments.addAndGet(position / PARTS, sum * (position % PARTS));
        sum = 0;
      }
    }
  }
}
