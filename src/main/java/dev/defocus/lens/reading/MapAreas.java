package dev.defocus.lens.reading;

import dev.defocus.lens.reading.MapPlane.Pixel;
import dev.defocus.work.Workers;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * Tells objects from stray samples, and areas from outlines, by how a plane's values lie together.
 * A histogram cannot tell them apart, because a wire has as few pixels as a sensor's noise.
 */
final class MapAreas {
  /** The most pixels in a speck, which is a connected group too small to be an object. */
  private static final int LARGEST_SPECK = 16;

  /** A speck has at most one in this many of a map's pixels, which matters for small maps. */
  private static final int PIXELS_A_SPECK = 2000;

  /** The greatest share of a map's known pixels that can be specks. */
  private static final double MOST_SPECKS = 0.05;

  /** The widest gap of unknown pixels that does not part an object, as in a lidar's sparse map. */
  private static final int WIDEST_GAP = 16;

  private record Reached(Pixel pixel, float value) {}

  private MapAreas() {}

  /**
   * The greatest value outside specks, which is the maximum of the plane's area opening. NaN is
   * unknown. The search ends as soon as it has found {@code enough}.
   */
  static float greatestOutsideSpecks(MapPlane plane, double enough, Workers workers) {
    float best = plane.quantile(1 - MOST_SPECKS);
    float[] row = new float[plane.width()];
    for (int y = 0; y < plane.height() && best < enough; y++) {
      workers.checkpoint();
      plane.runs().read(0, y, row.length, row);
      for (int x = 0; x < row.length && best < enough; x++) {
        if (row[x] > best) {
          workers.checkpoint();
          best = levelAround(plane, new Pixel(x, y), best);
        }
      }
    }
    return best;
  }

  /**
   * Whether a quarter or more of the pixels above a level lie in specks, or there are hardly any.
   */
  static boolean isSpeckledAbove(MapPlane plane, float level) {
    List<Pixel> above = plane.pixels().filter(pixel -> plane.at(pixel) > level).limit(512).toList();
    long specks = above.stream().filter(pixel -> levelAround(plane, pixel, level) <= level).count();
    return 4 * specks >= above.size();
  }

  /**
   * The greatest level at which a pixel is part of more than a speck, or {@code floor} if that is
   * greater. The group grows from the pixel by always taking its greatest neighbour.
   */
  private static float levelAround(MapPlane plane, Pixel start, float floor) {
    long speck = Math.min(LARGEST_SPECK, (long) plane.width() * plane.height() / PIXELS_A_SPECK);
    var border = new PriorityQueue<>(Comparator.comparingDouble(Reached::value).reversed());
    Set<Pixel> seen = new HashSet<>(Set.of(start));
    var last = new Reached(start, plane.at(start));
    float level = last.value();
    for (int size = 1; size <= speck; size++) {
      for (int step = 0; step < 9; step++) {
        Reached next = knownNeighbour(plane, last.pixel(), step % 3 - 1, step / 3 - 1);
        if (next.value() > floor && seen.add(next.pixel())) {
          border.add(next);
        }
      }
      if (border.isEmpty()) {
        return floor;
      }
      last = border.remove();
      level = Math.min(level, last.value());
    }
    return level;
  }

  private static Reached knownNeighbour(MapPlane plane, Pixel from, int right, int down) {
    Pixel pixel = from;
    float value = Float.NaN;
    for (int gap = 0; gap <= WIDEST_GAP && Float.isNaN(value); gap++) {
      pixel = pixel.moved(right, down);
      value = plane.at(pixel);
    }
    return new Reached(pixel, value);
  }

  /**
   * Whether a pixel lies in a line of its value that is at most {@code width} pixels wide, along
   * its row or its column.
   */
  static boolean isInLine(MapPlane plane, Pixel pixel, int width) {
    return run(plane, pixel, -1, 0, width) + run(plane, pixel, 1, 0, width) < width
        || run(plane, pixel, 0, -1, width) + run(plane, pixel, 0, 1, width) < width;
  }

  /** How many pixels in one direction have the same value as this one, up to {@code most}. */
  private static int run(MapPlane plane, Pixel pixel, int right, int down, int most) {
    float value = plane.at(pixel);
    int same = 0;
    while (same < most && plane.at(pixel.moved((same + 1) * right, (same + 1) * down)) == value) {
      same++;
    }
    return same;
  }
}
