package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.Box;
import dev.defocus.lens.optics.Guide;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** How much of the blur each pixel gets from a list of regions. */
public final class RegionWeights {
  /** Rounding in a fraction of the image must not add a row of pixels. */
  private static final double SLACK = 1e-3;

  private final Guide.Regions guide;
  private final Region whole;
  private final List<Box> boxes;

  /** For each box, the pixels that it affects; none if it misses the image. */
  private final List<Region> reaches;

  public RegionWeights(Guide.Regions guide, Layout image) {
    this.guide = guide;
    this.whole = new Region(0, 0, image.width(), image.height());
    this.boxes = guide.inPixels(image);
    this.reaches = boxes.stream().map(box -> touched(box, guide.feather())).toList();
  }

  /** Rectangles, which may overlap, outside which no pixel gets any blur. */
  public List<Region> blurred() {
    return guide.invert() ? List.of(whole) : affected();
  }

  /** For each region that has any effect, the pixels on which it may have one. */
  public List<Region> affected() {
    return reaches.stream().filter(RegionWeights::hasPixels).toList();
  }

  /** The regions that lie wholly outside the image, counted from 1. */
  public List<Integer> outside() {
    return IntStream.rangeClosed(1, boxes.size())
        .filter(number -> !hasPixels(touched(boxes.get(number - 1), 0)))
        .boxed()
        .toList();
  }

  public boolean blursNothing() {
    float[] row = new float[whole.width()];
    for (Region part : blurred()) {
      for (int y = part.y(); y < part.bottom(); y++) {
        read(part.x(), y, part.width(), row);
        if (Samples.most(row, part.width()) > 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Puts the weights from (x, y) rightwards at the start of an array. */
  public void read(int x, int y, int length, float[] into) {
    Arrays.fill(into, 0, length, 0);
    for (int b = 0; b < boxes.size(); b++) {
      Region reach = reaches.get(b);
      if (y >= reach.y() && y < reach.bottom()) {
        Box box = boxes.get(b);
        for (int u = Math.max(x, reach.x()); u < Math.min(x + length, reach.right()); u++) {
          if (into[u - x] < 1) {
            into[u - x] = Math.max(into[u - x], weight(box, u, y));
          }
        }
      }
    }
    if (guide.invert()) {
      Samples.complement(into, length);
    }
  }

  /** A pixel counts as inside a shape if any of it does, so that nothing marked stays sharp. */
  private float weight(Box box, int x, int y) {
    double a = box.width() / 2;
    double b = box.height() / 2;
    double across = Math.abs(x + 0.5 - box.x() - a);
    double down = Math.abs(y + 0.5 - box.y() - b);
    double nearestAcross = Math.max(0, across - 0.5 + SLACK) / a;
    double nearestDown = Math.max(0, down - 0.5 + SLACK) / b;
    boolean round = guide.shape() == Box.Shape.ELLIPSE;
    if ((round ? length(nearestAcross, nearestDown) : Math.max(nearestAcross, nearestDown)) <= 1) {
      return 1;
    }
    double distance = length(Math.max(0, across - a), Math.max(0, down - b));
    if (distance >= guide.feather()) {
      return 0;
    }
    distance = round ? beyondEllipse(across, down, a, b, distance) : distance;
    double rest = Math.max(0, 1 - distance / guide.feather());
    return (float) (rest * rest * (3 - 2 * rest));
  }

  /** The distance to a tangent, whose normal each round turns closer to the true one. */
  private static double beyondEllipse(double x, double y, double a, double b, double atLeast) {
    double distance = atLeast;
    double growth = distance * Math.min(a, b);
    for (int round = 0; round < 6; round++) {
      double nx = x / (a * a + growth);
      double ny = y / (b * b + growth);
      double norm = length(nx, ny);
      double tangent = length(a * nx, b * ny) / norm;
      distance = Math.max(distance, (x * nx + y * ny) / norm - tangent);
      growth = distance * tangent;
    }
    return distance;
  }

  private static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  private Region touched(Box box, double margin) {
    int left = (int) Math.floor(box.x() - margin + SLACK);
    int top = (int) Math.floor(box.y() - margin + SLACK);
    int right = (int) Math.ceil(box.x() + box.width() + margin - SLACK);
    int bottom = (int) Math.ceil(box.y() + box.height() + margin - SLACK);
    return new Region(left, top, right - left, bottom - top).within(whole);
  }

  private static boolean hasPixels(Region region) {
    return region.width() > 0 && region.height() > 0;
  }
}
