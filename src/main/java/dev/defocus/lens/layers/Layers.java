package dev.defocus.lens.layers;

import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.map.CircleOfConfusion;
import dev.defocus.lens.map.DepthField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts a scene into layers of about equal blur, numbered from far to near. A depth's level is its
 * layer's number, with a fraction where it belongs partly to the next. The nearest, the farthest
 * and the sharp depth, and those of the strongest lights, each have a layer of exactly their own
 * radius.
 */
final class Layers {
  /** With the sharp one, all layers fit in the bits of a long. */
  private static final int MOST_ON_A_SIDE = 31;

  /** Radii are a pixel apart up to this one, and from there a share of it in so many. */
  private static final double KNEE = 5;

  private static final int MOST_FOR_LIGHTS = 8;

  /** A smaller disc has no edge to double. */
  private static final double LEAST_DISC = 2;

  /** A light this few layers from one's radius shows no second edge. */
  private static final double CLOSE_ENOUGH = 0.3;

  /** Steps in the table for a defocus of 1. */
  private static final int STEPS = 1 << 13;

  private final CircleOfConfusion coc;
  private final double radius;

  /** Negative behind the focus. */
  private final List<Double> radii = new ArrayList<>();

  /** The level that each layer would have if lights had none of their own. */
  private final List<Float> evenLevels = new ArrayList<>();

  private final float[] levels = new float[2 * STEPS + 1];

  /** {@code lights} are signed radii, the most important first. */
  Layers(DepthField field, CircleOfConfusion coc, double radius, List<Double> lights) {
    this.coc = coc;
    this.radius = radius;
    int farthest = step(field.least());
    int nearest = step(field.most());
    int sharpest = Math.clamp(0, farthest, nearest);
    radii.add(radius * farthest / STEPS);
    evenLevels.add(0f);
    for (int[] side : new int[][] {{farthest, sharpest}, {sharpest, nearest}}) {
      List<Integer> fixed = fixedSteps(side[0], side[1], lights);
      for (int i = 1; i < fixed.size(); i++) {
        divide(fixed.get(i - 1), fixed.get(i));
      }
      double from = spacing(radius * side[0] / STEPS);
      double scale = layersBetween(side[0], side[1]) / span(side[0], side[1]);
      float base = evenLevels.getLast();
      for (double added : radii.subList(evenLevels.size(), radii.size())) {
        evenLevels.add(base + (float) ((spacing(added) - from) * scale));
      }
    }
    Arrays.fill(levels, STEPS + nearest, levels.length, radii.size() - 1);
  }

  /** The steps on one side of the focus that get a layer of their own, in order. */
  private List<Integer> fixedSteps(int first, int last, List<Double> lights) {
    List<Integer> steps = new ArrayList<>(List.of(first, last));
    // Each may add one layer.
    int most = 2 + Math.min(MOST_FOR_LIGHTS, MOST_ON_A_SIDE - layersBetween(first, last));
    for (double light : lights) {
      int step = (int) Math.round(light / radius * STEPS);
      if (steps.size() < most
          && Math.abs(light) >= LEAST_DISC
          && step > first
          && step < last
          && steps.stream().allMatch(other -> Math.abs(span(other, step)) > CLOSE_ENOUGH)) {
        steps.add(step);
      }
    }
    return steps.stream().sorted().toList();
  }

  private double span(int first, int last) {
    return spacing(radius * last / STEPS) - spacing(radius * first / STEPS);
  }

  private int layersBetween(int first, int last) {
    return (int) Math.min(MOST_ON_A_SIDE, Math.ceil(span(first, last)));
  }

  int count() {
    return radii.size();
  }

  double radius(int layer) {
    return Math.abs(radii.get(layer));
  }

  /** The radius as an {@link RenderContext} takes it: negative in front of the focus. */
  double sidedRadius(int layer) {
    return isForeground(layer) ? -radius(layer) : radius(layer);
  }

  /** A level on a scale whose steps are all alike, which says how far apart two are. */
  float evenLevel(float level) {
    int last = count() - 1;
    int before = Math.min((int) level, last);
    return Samples.mix(
        evenLevels.get(before), evenLevels.get(Math.min(before + 1, last)), level - before);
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
    CircleOfConfusion coc = this.coc;
    // Apart from the look-up, this can be vectorised.
    for (int i = 0; i < depths.length; i++) {
      depths[i] = position(coc.defocus(depths[i]));
    }
    for (int i = 0; i < depths.length; i++) {
      depths[i] = levels[Float.floatToRawIntBits(depths[i]) & 0xffff];
    }
  }

  /** The defocus, from -1 to 1, in steps of the table. */
  private int step(float depth) {
    return (Float.floatToRawIntBits(position(coc.defocus(depth))) & 0xffff) - STEPS;
  }

  /** A defocus's index in the table, plus 2^23, which rounds it and leaves it in the low bits. */
  private static float position(float defocus) {
    return defocus * STEPS + (STEPS + (1 << 23));
  }

  /** Adds layers up to the step {@code last}, given one at {@code first}. */
  private void divide(int first, int last) {
    double from = spacing(radius * first / STEPS);
    double span = span(first, last);
    int count = layersBetween(first, last);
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
  static double spacing(double radius) {
    double size = Math.abs(radius);
    return Math.copySign(size <= KNEE ? size : KNEE * (1 + StrictMath.log(size / KNEE)), radius);
  }

  static double radiusAt(double spacing) {
    double size = Math.abs(spacing);
    return Math.copySign(size <= KNEE ? size : KNEE * StrictMath.exp(size / KNEE - 1), spacing);
  }
}
