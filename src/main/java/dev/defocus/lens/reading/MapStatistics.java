package dev.defocus.lens.reading;

import dev.defocus.engine.plane.Region;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The range and the steepness of a map's values. If any value is NaN, every figure is NaN.
 *
 * @param step the greatest difference between two neighbouring pixels
 * @param rise the greatest difference between two pixels {@link #SPAN} apart
 */
record MapStatistics(float least, float most, float step, float rise) {
  private static final int SPAN = 32;
  private static final int RUN = 1024;

  static MapStatistics of(MapPlane map, Workers workers) {
    var whole = new Region(0, 0, map.width(), map.height());
    List<Region> parts = whole.split(RUN, 128);
    MapStatistics[] ofParts = new MapStatistics[parts.size()];
    workers.forEach(parts.size(), i -> ofParts[i] = of(map, parts.get(i).grow(1, 1).within(whole)));
    return Stream.of(ofParts).reduce(MapStatistics::and).orElseThrow();
  }

  private static MapStatistics of(MapPlane map, Region part) {
    int length = part.width();
    float[] values = new float[length];
    float[] least = new float[length];
    float[] most = new float[length];
    float[] steps = new float[length];
    float[] rises = new float[length];
    float[] other = new float[length];
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    Arrays.fill(most, Float.NEGATIVE_INFINITY);
    for (int y = part.y(); y < part.bottom(); y++) {
      map.runs().read(part.x(), y, length, values);
      Samples.keepLesser(least, values, length);
      Samples.keepGreater(most, values, length);
      // The array named other still holds the previous row, so this finds the vertical steps.
      keepDifferences(steps, values, other, y == part.y() ? 0 : length);
      for (int shift : new int[] {1, SPAN}) {
        if (shift < length) {
          System.arraycopy(values, shift, other, 0, length - shift);
          keepDifferences(shift == 1 ? steps : rises, values, other, length - shift);
        }
      }
      System.arraycopy(values, 0, other, 0, length);
    }
    return new MapStatistics(
        Samples.least(least, length),
        Samples.most(most, length),
        Samples.most(steps, length),
        Samples.most(rises, length));
  }

  private static void keepDifferences(float[] most, float[] a, float[] b, int length) {
    for (int i = 0; i < length; i++) {
      most[i] = Math.max(most[i], Math.abs(a[i] - b[i]));
    }
  }

  private MapStatistics and(MapStatistics other) {
    return new MapStatistics(
        Math.min(least, other.least),
        Math.max(most, other.most),
        Math.max(step, other.step),
        Math.max(rise, other.rise));
  }

  /**
   * The factor by which the map seems to have been enlarged. Depth models work on a few hundred
   * pixels a side and then enlarge the result, which turns even the sharpest edge into a slope. The
   * factor is 1 for a map with a hard edge, or with nothing but long slopes.
   */
  int blockSize() {
    float width = rise / step;
    boolean enlarged =
        step >= 0.02f * Math.max(1, most - least) && width >= 2 && width <= SPAN / 2f;
    return enlarged ? Math.round(width) : 1;
  }
}
