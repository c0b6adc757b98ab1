package dev.defocus.lens.layers;

import dev.defocus.lens.map.GuideMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a scene into layers of about equal blur, numbered from far to near. A depth's level is its
 * layer's number, with a fraction where it belongs partly to the next. The nearest, the farthest
 * and the sharp depth each have a layer of exactly their own radius.
 */
public final class Layers {
  /** With the sharp one, all layers fit in the bits of a long. */
  private static final int MOST_ON_A_SIDE = 31;

  /** Radii are a pixel apart up to this one, and from there a share of it in so many. */
  private static final double KNEE = 5;

  /** Steps in the table for a defocus of 1. */
  private static final int STEPS = 1 << 13;

  private final float focus;
  private final float range;
  private final double radius;

  /** Negative behind the focus. */
  private final List<Double> radii = new ArrayList<>();

  private final float[] levels = new float[2 * STEPS + 1];

  public Layers(GuideMap map, float focus, double range, double radius) {
    this.focus = focus;
    this.range = (float) range;
    this.radius = radius;
    int farthest = step(map.least());
    int nearest = step(map.most());
    int sharpest = Math.clamp(0, farthest, nearest);
    radii.add(radius * farthest / STEPS);
    divide(farthest, sharpest);
    divide(sharpest, nearest);
    Arrays.fill(levels, STEPS + nearest, levels.length, radii.size() - 1);
  }

  int count() {
    return radii.size();
  }

  double radius(int layer) {
    return Math.abs(radii.get(layer));
  }

  boolean isForeground(int layer) {
    return radii.get(layer) > 0;
  }

  /** The first layer in front of the focus with at least this radius, or {@link #count}. */
  int firstForegroundOf(double least) {
    return (int) radii.stream().filter(signed -> signed < least).count();
  }

  /** Replaces depths by their levels. */
  void toLevels(float[] depths) {
    float focus = this.focus;
    float range = this.range;
    // Apart from the look-up, this can be vectorised.
    for (int i = 0; i < depths.length; i++) {
      depths[i] = position(depths[i], focus, range);
    }
    for (int i = 0; i < depths.length; i++) {
      depths[i] = levels[Float.floatToRawIntBits(depths[i]) & 0xffff];
    }
  }

  /** The defocus, from -1 to 1, in steps of the table. */
  private int step(float depth) {
    return (Float.floatToRawIntBits(position(depth, focus, range)) & 0xffff) - STEPS;
  }

  /** A depth's index in the table, plus 2^23, which rounds it and leaves it in the low bits. */
  private static float position(float depth, float focus, float range) {
    float offset = depth - focus;
    float beyond = offset - Math.min(range, Math.max(-range, offset));
    return beyond * STEPS + (STEPS + (1 << 23));
  }

  /** Adds layers up to the step {@code last}, given one at {@code first}. */
  private void divide(int first, int last) {
    double from = spacing(radius * first / STEPS);
    double span = spacing(radius * last / STEPS) - from;
    int count = (int) Math.min(MOST_ON_A_SIDE, Math.ceil(span));
    int base = radii.size() - 1;
    for (int step = first; step <= last; step++) {
      double share = count == 0 ? 0 : (spacing(radius * step / STEPS) - from) / span;
      levels[STEPS + step] = (float) (base + count * share);
    }
    for (int layer = 1; layer <= count; layer++) {
      radii.add(layer == count ? radius * last / STEPS : radiusAt(from + span * layer / count));
    }
  }

  /** A scale on which layers are evenly spaced. */
  private static double spacing(double radius) {
    double size = Math.abs(radius);
    return Math.copySign(size <= KNEE ? size : KNEE * (1 + StrictMath.log(size / KNEE)), radius);
  }

  private static double radiusAt(double spacing) {
    double size = Math.abs(spacing);
    return Math.copySign(size <= KNEE ? size : KNEE * StrictMath.exp(size / KNEE - 1), spacing);
  }
}
