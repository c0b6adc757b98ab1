package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Box;
import dev.defocus.work.Checkpoint;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** How much of the blur each pixel gets from a list of regions. */
public final class RegionWeights {
  /**
   * The margin, in pixels, that keeps the rounding error of a relative region from adding a row of
   * pixels.
   */
  private static final double SLACK = 1e-3;

  /** The distance from a pixel's centre to its side, less the margin. */
  private static final double HALF = 0.5 - SLACK;

  private final BlurMode.Regions mode;
  private final Region whole;
  private final List<Box> boxes;

  /** For each box, the pixels that it affects; none if it misses the image or has no area. */
  private final List<Region> reaches;

  public RegionWeights(BlurMode.Regions mode, Layout image) {
    this.mode = mode;
    this.whole = new Region(0, 0, image.width(), image.height());
    this.boxes = mode.inPixels(image);
    this.reaches = boxes.stream().map(box -> touched(box, mode.feather())).toList();
  }

  /** Rectangles, which may overlap, outside which no pixel gets any blur. */
  public List<Region> blurred() {
    return mode.invert() ? List.of(whole) : affected();
  }

  /** For each region that has any effect, the pixels on which it may have one. */
  public List<Region> affected() {
    return reaches.stream().filter(RegionWeights::hasPixels).toList();
  }

  /** The regions that lie wholly outside the image, counted from 1. */
  public List<Integer> outside() {
    return numbersOf(box -> box.hasArea() && !hasPixels(touched(box, 0)));
  }

  /** The regions that have no area, counted from 1. */
  public List<Integer> withoutArea() {
    return numbersOf(box -> !box.hasArea());
  }

  private List<Integer> numbersOf(Predicate<Box> chosen) {
    return IntStream.rangeClosed(1, boxes.size())
        .filter(number -> chosen.test(boxes.get(number - 1)))
        .boxed()
        .toList();
  }

  public boolean blursNothing() {
    float[] run = new float[Patch.SIDE];
    for (Region part : blurred()) {
      for (int y = part.y(); y < part.bottom(); y++) {
        for (int x = part.x(); x < part.right(); x += run.length) {
          int length = Math.min(run.length, part.right() - x);
          read(x, y, length, run);
          if (Samples.most(run, length) > 0) {
            return false;
          }
        }
      }
    }
    return true;
  }

  /** Puts the weights from (x, y) rightwards at the start of an array. */
  public void read(int x, int y, int length, float[] into) {
    // With hundreds of overlapping regions, a tile's weights take far longer than its blur.
    Checkpoint.pass();
    // At first the array holds each pixel's distance from the nearest region, up to the feather's
    // width.
    float fade = (float) Math.max(mode.feather(), SLACK);
    Arrays.fill(into, 0, length, fade);
    for (int b = 0; b < boxes.size(); b++) {
      Region reach = reaches.get(b);
      if (y >= reach.y() && y < reach.bottom()) {
        Box box = boxes.get(b);
        for (int u = Math.max(x, reach.x()); u < Math.min(x + length, reach.right()); u++) {
          if (into[u - x] > 0) {
            into[u - x] = distance(box, u, y, into[u - x]);
          }
        }
      }
    }
    for (int i = 0; i < length; i++) {
      float rest = 1 - into[i] / fade;
      into[i] = rest * rest * (3 - 2 * rest);
    }
    if (mode.invert()) {
      Samples.complement(into, length);
    }
  }

  /**
   * The distance in pixels from a pixel's centre to a shape, or {@code most} if that is less. It is
   * 0 if any part of the pixel lies inside, so that nothing marked stays sharp.
   */
  private float distance(Box box, int x, int y, float most) {
    double a = box.width() / 2;
    double b = box.height() / 2;
    double across = Math.abs(x + 0.5 - box.x() - a);
    double down = Math.abs(y + 0.5 - box.y() - b);
    double beyondAcross = across > a ? across - a : 0;
    double beyondDown = down > b ? down - b : 0;
    boolean round = mode.shape() == Box.Shape.ELLIPSE;
    if (beyondAcross < HALF
        && beyondDown < HALF
        && (!round || touchesEllipse(across, down, a, b))) {
      return 0;
    }
    double squared = beyondAcross * beyondAcross + beyondDown * beyondDown;
    if (most <= HALF || squared >= most * most) {
      return most;
    }
    return (float) Math.min(most, round ? beyondEllipse(across, down, a, b) : Math.sqrt(squared));
  }

  private static boolean touchesEllipse(double x, double y, double a, double b) {
    return length(Math.max(0, x - HALF) / a, Math.max(0, y - HALF) / b) <= 1;
  }

  /**
   * The distance from (x, y) to an ellipse with the semi-axes a and b. The nearest point is (a u, b
   * v) for the t at which (u, v) lies on the unit circle. Newton's method finds t in a few steps,
   * because the reciprocal of that vector's length is almost linear in t.
   */
  private static double beyondEllipse(double x, double y, double a, double b) {
    double t = Math.max(0, Math.max(a * (x - a), b * (y - b)));
    for (int step = 0; step < 4; step++) {
      double u = a * x / (a * a + t);
      double v = b * y / (b * b + t);
      double size = length(u, v);
      t += (size - 1) * size * size / (u * u / (a * a + t) + v * v / (b * b + t));
    }
    return t * length(x / (a * a + t), y / (b * b + t));
  }

  private static double length(double x, double y) {
    return Math.sqrt(x * x + y * y);
  }

  private Region touched(Box box, double margin) {
    if (!box.hasArea()) {
      return new Region(0, 0, 0, 0);
    }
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
