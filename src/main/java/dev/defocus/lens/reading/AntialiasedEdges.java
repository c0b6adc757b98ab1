package dev.defocus.lens.reading;

import dev.defocus.image.Image;
import dev.defocus.lens.reading.MapPlane.Pixel;
import dev.defocus.work.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The edges of a map of distances that were averaged with the zeros of an empty sky or of a hole,
 * by a renderer's pixel filter or by resampling. Such an edge is a ramp from 0 up to the object's
 * distance, so it seems nearer than the object.
 */
final class AntialiasedEdges {
  /** The most pixels in a ramp. */
  private static final int LONGEST_RAMP = 6;

  /** The least factor by which the distance grows from one pixel of a ramp to the next. */
  private static final float LEAST_RISE = 1.03f;

  /** A pixel is mixed if its distance is under this share of that at the top of its ramp. */
  private static final float MIXED = 0.9f;

  /** Takes a pixel's distance and those of its four neighbours. */
  @FunctionalInterface
  private interface Visitor {
    void visit(int x, int y, float own, float left, float right, float above, float below);
  }

  private final MapPlane distances;
  private final Workers workers;

  private long edges;
  private long mixedEdges;
  private float nearestMixed = Float.POSITIVE_INFINITY;
  private float nearestOther = Float.POSITIVE_INFINITY;

  /** The least distance of a pixel that is surely not mixed: a level one, or one far from any 0. */
  private float nearestUnmixed = Float.POSITIVE_INFINITY;

  /** Surveys the map. */
  AntialiasedEdges(MapPlane distances, Workers workers) {
    this.distances = distances;
    this.workers = workers;
    forEachPixel(this::survey);
  }

  private void survey(int x, int y, float own, float left, float right, float above, float below) {
    boolean edge = left == 0 || right == 0 || above == 0 || below == 0;
    Pixel top = edge ? top(new Pixel(x, y), own, left, right, above, below) : null;
    edges += edge ? 1 : 0;
    if (top != null && own < MIXED * distances.at(top)) {
      mixedEdges++;
      nearestMixed = Math.min(nearestMixed, own);
    } else if (own < nearestOther) {
      nearestOther = own;
    }
    if (own < nearestUnmixed && !edge) {
      float most = Math.max(Math.max(left, right), Math.max(above, below));
      float least = Math.min(Math.min(left, right), Math.min(Math.min(above, below), own));
      nearestUnmixed = MIXED * most < least || !isNearZero(new Pixel(x, y)) ? own : nearestUnmixed;
    }
  }

  private boolean isNearZero(Pixel pixel) {
    for (int reach = 1; reach <= LONGEST_RAMP; reach++) {
      for (int way = 0; way < 9; way++) {
        if (distances.at(pixel.moved(reach * (way % 3 - 1), reach * (way / 3 - 1))) == 0) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Whether most edges are mixed, or a mixed one is far nearer than all else. A few ramps prove
   * nothing, because a twig in front of a skyline makes one too.
   */
  boolean arePresent() {
    return 2 * mixedEdges > edges || nearestMixed * ValueRules.FAR_NEARER < nearestOther;
  }

  /**
   * Gives each ramp the distance at its top, in place, and returns the corrected plane. An object
   * thinner than the filter has no true distance left, so it is kept from setting the scale.
   */
  MapPlane remove(Image image) {
    forEachPixel(
        (x, y, own, left, right, above, below) -> {
          Pixel top = top(new Pixel(x, y), own, left, right, above, below);
          for (var at = new Pixel(x, y); top != null && !at.equals(top); at = at.towards(top)) {
            image.run(at.x(), at.y(), 1).copyFrom(image.run(top.x(), top.y(), 1));
          }
        });
    float nearest = Float.isFinite(nearestUnmixed) ? nearestUnmixed : 0;
    return distances.map(
        distance -> distance * ValueRules.FAR_NEARER < nearest ? 0 : Math.max(distance, nearest));
  }

  /** Visits each pixel that has a distance. At the border, a pixel is its own neighbour. */
  private void forEachPixel(Visitor visitor) {
    int width = distances.width();
    float[] above = new float[width];
    float[] row = new float[width];
    float[] below = new float[width];
    distances.runs().read(0, 0, width, row);
    distances.runs().read(0, 0, width, below);
    for (int y = 0; y < distances.height(); y++) {
      workers.checkpoint();
      float[] spare = above;
      above = row;
      row = below;
      below = spare;
      distances.runs().read(0, Math.min(y + 1, distances.height() - 1), width, below);
      for (int x = 0; x < width; x++) {
        if (row[x] > 0) {
          float left = row[Math.max(x - 1, 0)];
          visitor.visit(x, y, row[x], left, row[Math.min(x + 1, width - 1)], above[x], below[x]);
        }
      }
    }
  }

  /** The farther top of the ramps that rise from a 0 through this pixel, if there are any. */
  private @Nullable Pixel top(
      Pixel pixel, float own, float left, float right, float above, float below) {
    int across = direction(left, own, right);
    int down = direction(above, own, below);
    Pixel inRow = across == 0 ? null : top(pixel, across, 0);
    Pixel inColumn = down == 0 ? null : top(pixel, 0, down);
    return inColumn == null || (inRow != null && distances.at(inRow) > distances.at(inColumn))
        ? inRow
        : inColumn;
  }

  /** 1 or -1 if a ramp starts at the middle one of three pixels and rises that way, and else 0. */
  private static int direction(float before, float own, float after) {
    if (before == 0 && after > LEAST_RISE * own) {
      return 1;
    }
    return after == 0 && before > LEAST_RISE * own ? -1 : 0;
  }

  /** The pixel at which the distance stops rising, going one way from an edge. */
  private Pixel top(Pixel edge, int right, int down) {
    Pixel top = edge;
    float distance = distances.at(edge);
    for (int step = 0; step < LONGEST_RAMP; step++) {
      float next = distances.at(top.moved(right, down));
      if (!(next > LEAST_RISE * distance)) {
        break;
      }
      top = top.moved(right, down);
      distance = next;
    }
    return top;
  }
}
