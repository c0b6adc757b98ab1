package dev.defocus.lens.layers;

import dev.defocus.engine.plane.Region;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.grain.NoiseLoss;
import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.map.CircleOfConfusion;
import dev.defocus.lens.map.DepthField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Divides the depths into layers of about equal blur, numbered from far to near. A depth's level is
 * its layer's number, with a fraction where it belongs partly to the next layer. The nearest depth,
 * the farthest, the focus and the depths of the strongest highlights each have a layer of exactly
 * their radius.
 */
final class Layers {
  /**
   * The most layers on each side of the focus. With the sharp layer, they all fit in the bits of a
   * long.
   */
  private static final int MOST_ON_A_SIDE = 31;

  /**
   * The radius, in pixels, up to which layers are one pixel apart. Beyond it, each layer's radius
   * is about a fifth larger than the last.
   */
  private static final double KNEE = 5;

  private static final int MOST_FOR_LIGHTS = 8;

  /** Shares below this are as good as equal for {@link #perPixel}. */
  private static final double SMALL_SHARE = 0.15;

  /**
   * The least radius, in pixels, at which a highlight gets its own layer. A smaller disc has no
   * visible edge that two layers could double.
   */
  private static final double LEAST_DISC = 2;

  /**
   * The distance, in layers, within which a highlight shares an existing layer, because no second
   * edge shows.
   */
  private static final double CLOSE_ENOUGH = 0.3;

  /** The number of entries in the table of levels between the focus and the full radius. */
  private static final int STEPS = 1 << 13;

  private final CircleOfConfusion coc;
  private final double radius;

  /** Each layer's radius in pixels, which is negative behind the focus. */
  private final List<Double> radii = new ArrayList<>();

  /** The level that each layer would have if lights had none of their own. */
  private final List<Float> evenLevels = new ArrayList<>();

  private final float[] levels = new float[2 * STEPS + 1];

  /**
   * Creates the layers. {@code lights} holds the signed radii of highlights, the strongest first.
   */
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
    // Each highlight may add one layer, so their number is limited by the layers that are left.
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

  /**
   * The layer's radius with the sign that {@link RenderContext} uses, which is negative in front of
   * the focus.
   */
  double sidedRadius(int layer) {
    return isForeground(layer) ? -radius(layer) : radius(layer);
  }

  /**
   * Converts a level to a scale without the extra layers for highlights, on which equal differences
   * mean equal changes of blur.
   */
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
    // The look-up has a loop of its own, so that the JIT compiler can vectorise the arithmetic.
    for (int i = 0; i < depths.length; i++) {
      depths[i] = position(coc.defocus(depths[i]));
    }
    for (int i = 0; i < depths.length; i++) {
      depths[i] = levels[Float.floatToRawIntBits(depths[i]) & 0xffff];
    }
  }

  /**
   * A reader of a region's shares, from 0 to 1, of something that depends on the radius. A pixel
   * between two layers gets a share between theirs.
   */
  NoiseLoss.Runs perPixel(LevelPlane plane, Region region, DoubleUnaryOperator ofRadius) {
    long present = plane.cells().in(region);
    float[] values = new float[count() + 1];
    var found = new DoubleSummaryStatistics();
    for (int layer = 0; layer < count(); layer++) {
      values[layer] = (float) ofRadius.applyAsDouble(radius(layer));
      if ((present >> layer & 1) != 0) {
        found.accept(values[layer]);
      }
    }
    if (found.getMax() == found.getMin() || found.getMax() < SMALL_SHARE) {
      return new NoiseLoss.Even((float) found.getAverage());
    }
    var run = new LevelPlane.Run();
    return (x, y, length, into) -> {
      plane.readCodes(x, y, length, run);
      short[] codes = run.codes;
      for (int i = 0; i < length; i++) {
        if (i > 0 && codes[i] == codes[i - 1]) {
          into[i] = into[i - 1];
        } else {
          float level = LevelPlane.level(codes[i]);
          into[i] = Samples.mix(values[(int) level], values[(int) level + 1], level - (int) level);
        }
      }
    };
  }

  float level(float depth) {
    return levels[STEPS + step(depth)];
  }

  /** A depth's radius in pixels, which is negative behind the focus. */
  double radiusOf(float depth) {
    return radius * coc.defocus(depth);
  }

  /** The defocus, from -1 to 1, in steps of the table. */
  private int step(float depth) {
    return (Float.floatToRawIntBits(position(coc.defocus(depth))) & 0xffff) - STEPS;
  }

  /**
   * The table index of a defocus, plus 2^23. The addition rounds it to an integer in the float's
   * low bits.
   */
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

  /** Converts a radius to the scale on which layers are one unit apart. */
  static double spacing(double radius) {
    double size = Math.abs(radius);
    return Math.copySign(size <= KNEE ? size : KNEE * (1 + StrictMath.log(size / KNEE)), radius);
  }

  static double radiusAt(double spacing) {
    double size = Math.abs(spacing);
    return Math.copySign(size <= KNEE ? size : KNEE * StrictMath.exp(size / KNEE - 1), spacing);
  }
}
