package dev.defocus.lens.reading;

import dev.defocus.image.Image;
import dev.defocus.lens.reading.MapPlane.Pixel;
import dev.defocus.work.Workers;
import java.util.function.BiConsumer;

/**
 * The edges of a map of distances that were averaged with the zeros of an empty sky or of a hole,
 * by a renderer's pixel filter or by resampling. Such an edge is a ramp from 0 up to the object's
 * distance, so it seems nearer than the object.
 */
final class AntialiasedEdges {
  /** The most pixels in a ramp. */
  private static final int LONGEST_RAMP = 4;

  /** The least factor by which the distance grows from one pixel of a ramp to the next. */
  private static final float LEAST_RISE = 1.03f;

  /** A pixel is mixed if its distance is under this share of that at the top of its ramp. */
  private static final float MIXED = 0.9f;

  private final MapPlane distances;
  private final Workers workers;

  private long edges;
  private long mixedEdges;
  private float nearestMixed = Float.POSITIVE_INFINITY;
  private float nearestUnmixed = Float.POSITIVE_INFINITY;
  private float nearestInner = Float.POSITIVE_INFINITY;

  /** Surveys the pixels that lie beside a 0. */
  AntialiasedEdges(MapPlane distances, Workers workers) {
    this.distances = distances;
    this.workers = workers;
    forEachEdge(this::count);
  }

  private void count(Pixel edge, Pixel top) {
    float distance = distances.at(edge);
    edges++;
    if (distance < MIXED * distances.at(top)) {
      mixedEdges++;
      nearestMixed = Math.min(nearestMixed, distance);
    } else {
      nearestUnmixed = Math.min(nearestUnmixed, distance);
    }
  }

  /**
   * Whether most edges are mixed, or a mixed one is far nearer than all else. A few ramps prove
   * nothing, because a twig in front of a skyline makes one too.
   */
  boolean arePresent() {
    return 2 * mixedEdges > edges
        || nearestMixed * ValueRules.FAR_NEARER < Math.min(nearestUnmixed, nearestInner);
  }

  /**
   * Gives each ramp the distance at its top, in place, and returns the corrected plane. An object
   * thinner than the filter has no top, so it is kept from being nearer than every other object.
   */
  MapPlane remove(Image image) {
    forEachEdge(
        (edge, top) -> {
          for (Pixel pixel = edge; !pixel.equals(top); pixel = pixel.towards(top)) {
            image.run(pixel.x(), pixel.y(), 1).copyFrom(image.run(top.x(), top.y(), 1));
          }
        });
    // This pass only finds the nearest inner pixel again, now that the ramps are gone.
    forEachEdge((_, _) -> {});
    float nearest = Float.isFinite(nearestInner) ? nearestInner : 0;
    return distances.map(
        distance -> distance * ValueRules.FAR_NEARER < nearest ? 0 : Math.max(distance, nearest));
  }

  /**
   * Visits each pixel beside a 0 with the farthest top of the ramps that start there, and notes the
   * least distance of the pixels that lie beside no 0.
   */
  private void forEachEdge(BiConsumer<Pixel, Pixel> visit) {
    int width = distances.width();
    float[] above = new float[width];
    float[] row = new float[width];
    float[] below = new float[width];
    distances.runs().read(0, 0, width, row);
    distances.runs().read(0, 0, width, below);
    nearestInner = Float.POSITIVE_INFINITY;
    for (int y = 0; y < distances.height(); y++) {
      workers.checkpoint();
      float[] spare = above;
      above = row;
      row = below;
      below = spare;
      distances.runs().read(0, Math.min(y + 1, distances.height() - 1), width, below);
      for (int x = 0; x < width; x++) {
        if (!(row[x] > 0)) {
          continue;
        }
        boolean across = row[Math.max(x - 1, 0)] == 0 || row[Math.min(x + 1, width - 1)] == 0;
        if (across || above[x] == 0 || below[x] == 0) {
          var edge = new Pixel(x, y);
          Pixel inRow = across ? top(edge, x > 0 && row[x - 1] == 0 ? 1 : -1, 0) : edge;
          Pixel inColumn =
              above[x] == 0 || below[x] == 0 ? top(edge, 0, above[x] == 0 ? 1 : -1) : edge;
          visit.accept(edge, distances.at(inRow) > distances.at(inColumn) ? inRow : inColumn);
        } else {
          nearestInner = Math.min(nearestInner, row[x]);
        }
      }
    }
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
