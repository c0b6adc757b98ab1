package dev.defocus.lens.map;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.lens.light.Samples;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.Box;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The regions of a list that share one blur radius. A pixel belongs to the group that gives it the
 * greatest weight, and among equals to the one with the largest radius.
 */
public final class RegionGroup {
  /** The ratio between two groups' radii. Each radius needs a convolution plan of its own. */
  private static final double STEP = Math.sqrt(2);

  private final double share;
  private final RegionWeights own;
  private final List<RegionWeights> larger;
  private final List<RegionWeights> smaller;

  private RegionGroup(double share, List<RegionWeights> all, int index) {
    this.share = share;
    this.own = all.get(index);
    this.larger = all.subList(0, index);
    this.smaller = all.subList(index + 1, all.size());
  }

  /** The groups from the largest radius down. There is one unless the blur is proportional. */
  public static List<RegionGroup> of(BlurMode.Regions mode, Layout image) {
    if (!mode.proportional()) {
      return List.of(new RegionGroup(1, List.of(new RegionWeights(mode, image)), 0));
    }
    List<Box> boxes = mode.inPixels(image).stream().filter(Box::hasArea).toList();
    double largest = boxes.stream().mapToDouble(Box::size).max().orElse(1);
    // Radii are rounded up, so that no region is blurred by less than its share.
    Map<Integer, List<Box>> bySteps =
        boxes.stream()
            .collect(
                Collectors.groupingBy(
                    box -> (int) (StrictMath.log(largest / box.size()) / StrictMath.log(STEP)),
                    TreeMap::new,
                    Collectors.toList()));
    List<Integer> steps = List.copyOf(bySteps.keySet());
    List<RegionWeights> all =
        bySteps.values().stream().map(alike -> new RegionWeights(mode.with(alike), image)).toList();
    return IntStream.range(0, all.size())
        .mapToObj(i -> new RegionGroup(StrictMath.pow(STEP, -steps.get(i)), all, i))
        .toList();
  }

  /** The group's radius as a share of the whole radius. */
  public double share() {
    return share;
  }

  /** Rectangles, which may overlap, outside which the group has no pixel. */
  public List<Region> blurred() {
    return own.blurred();
  }

  /**
   * Puts the weights from (x, y) rightwards at the start of an array, with 0 for others' pixels.
   */
  public void read(int x, int y, int length, float[] into) {
    own.read(x, y, length, into);
    if ((larger.isEmpty() && smaller.isEmpty()) || Samples.most(into, length) == 0) {
      return;
    }
    float[] other = new float[length];
    for (RegionWeights weights : larger) {
      weights.read(x, y, length, other);
      for (int i = 0; i < length; i++) {
        into[i] = other[i] >= into[i] ? 0 : into[i];
      }
    }
    for (RegionWeights weights : smaller) {
      weights.read(x, y, length, other);
      for (int i = 0; i < length; i++) {
        into[i] = other[i] > into[i] ? 0 : into[i];
      }
    }
  }

  /** Turns a group and its weight for a pixel into a number. */
  @FunctionalInterface
  public interface Value {
    float of(RegionGroup group, float weight);
  }

  /** Puts the value of each pixel's own group into an array, with 0 where a pixel has none. */
  public static void read(
      List<RegionGroup> groups, Value value, int x, int y, int length, float[] into) {
    Arrays.fill(into, 0, length, 0);
    float[] weights = new float[length];
    for (RegionGroup group : groups) {
      group.read(x, y, length, weights);
      for (int i = 0; i < length; i++) {
        into[i] = weights[i] > 0 ? value.of(group, weights[i]) : into[i];
      }
    }
  }
}
