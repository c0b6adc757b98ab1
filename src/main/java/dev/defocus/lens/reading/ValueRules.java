package dev.defocus.lens.reading;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.image.MapScale;
import dev.defocus.image.SampleType;
import dev.defocus.lens.optics.Camera;
import dev.defocus.lens.optics.DepthType;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/** The {@link MapRules} that say what a map's numbers mean. */
final class ValueRules {
  private static final int MOST_CLASSES = 32;

  // Values smaller or larger than these count as unknown, because their reciprocals or differences
  // would overflow.
  private static final double TINY = 1e-20;
  private static final double HUGE = 1e30;

  /**
   * The least distance, in the map's units, that can be a renderer's far clipping plane. The plane
   * must also be SKY_OVER_SCENE times as far away as most of the scene.
   */
  private static final double LEAST_SKY = 1000;

  private static final double SKY_OVER_SCENE = 20;
  private static final double SURELY_SKY = 1e7;
  private static final float GREATEST_HALF_FLOAT = 65504;

  private ValueRules() {}

  static void eightBitsInSixteen(MapAnalysis map) {
    if (!map.holdsDistances() && isShortUpTo(map, MapAnalysis.WHITE_OF_8_BITS * 1.001f)) {
      map.treatAsEightBits();
      map.warn(
          WarningCode.MAP_READ_AS_8_BITS,
          "The map has 16 bits but no value above 255, so it was read as 8 bits.");
    }
  }

  static void zPassesAreDistances(MapAnalysis map) {
    map.treatAsDistances();
    map.warn(
        WarningCode.MAP_READ_AS_DISTANCES,
        "The depth channel was read as distances. If larger is nearer, as from Nuke's renderer,"
            + " send depthType=disparity.");
  }

  static void zeroIsTheSky(MapAnalysis map) {
    map.setPlane(map.plane().map(value -> value == 0 ? Double.POSITIVE_INFINITY : value));
  }

  static void smallIntegersAreDistances(MapAnalysis map) {
    if (isShortUpTo(map, 0.25f)) {
      map.treatAsDistances();
      map.warn(
          WarningCode.MAP_READ_AS_DISTANCES,
          "The map has 16 bits but no value above a quarter of white, so it was read as distances,"
              + " such as millimetres. If larger is nearer, send depthType=disparity.");
    }
  }

  private static boolean isShortUpTo(MapAnalysis map, float limit) {
    return map.sampleType() == SampleType.SHORT
        && map.statistics().most() > 0
        && map.statistics().most() <= limit;
  }

  static void floatsWithASkyAreDistances(MapAnalysis map) {
    if (map.sampleType() == SampleType.FLOAT && sky(map).isPresent()) {
      map.treatAsDistances();
      map.warn(
          WarningCode.MAP_READ_AS_DISTANCES,
          "The map has a sky of huge or infinite values, so it was read as distances. If larger is"
              + " nearer, send depthType=disparity.");
    }
  }

  /**
   * The value that stands for the sky in a float map. It is the greatest value, if that lies far
   * beyond the others.
   */
  private static OptionalDouble sky(MapAnalysis map) {
    float most = known(map).most();
    if (most >= SURELY_SKY || most == GREATEST_HALF_FLOAT) {
      return OptionalDouble.of(most);
    }
    double[] values = map.plane().sample().filter(value -> value > 0).toArray();
    long level = DoubleStream.of(values).filter(value -> value == most).count();
    long scene = DoubleStream.of(values).filter(value -> value < most / SKY_OVER_SCENE).count();
    // A tenth of the pixels may lie between scene and sky, as a renderer's filtered skyline does.
    // Several pixels must share the greatest value, which a depth model's nearest point does not.
    boolean apart = most >= LEAST_SKY && level > 2 && scene > 0.9 * (values.length - level);
    return apart ? OptionalDouble.of(most) : OptionalDouble.empty();
  }

  /** The map's statistics with every NaN counted as 0. */
  private static MapStatistics known(MapAnalysis map) {
    return Float.isNaN(map.statistics().most())
        ? MapStatistics.of(map.plane().map(value -> Double.isNaN(value) ? 0 : value), map.workers())
        : map.statistics();
  }

  static void negativeDistancesLoseTheirSign(MapAnalysis map) {
    MapStatistics known = known(map);
    if (known.most() <= 0 && known.least() < 0) {
      map.setPlane(map.plane().map(Math::abs));
      map.warn(
          WarningCode.MAP_SIGN_DROPPED,
          "The map's distances are negative, so their sign was dropped.");
    }
  }

  static void unknownsAreFilled(MapAnalysis map) {
    DoublePredicate isKnown =
        map.holdsDistances() ? value -> value > TINY : value -> Math.abs(value) < HUGE;
    if (!isKnown.test(map.statistics().least()) || !isKnown.test(map.statistics().most())) {
      int sign = map.holdsDistances() || map.isInverted() ? -1 : 1;
      MapPlane nearness = map.plane().map(value -> isKnown.test(value) ? sign * value : Double.NaN);
      Holes.fill(map.image(), nearness, map.workers());
      map.setPlane(map.plane());
      map.warn(
          WarningCode.MAP_HOLES_FILLED,
          "The map has unknown values (%s), which were filled from their farther neighbours."
              .formatted(map.holdsDistances() ? "0 or NaN" : "NaN or infinite"));
    }
  }

  static void classNumbersMarkAllButZero(MapAnalysis map) {
    float most = map.statistics().most();
    boolean dim = most > 0 && most < 0.5f;
    // A float mask of small whole numbers holds class labels too. A later rule would scale them.
    boolean counted =
        most > 1 && most < 128 && map.plane().sample().allMatch(value -> value == Math.rint(value));
    // A faint matte has many values and soft edges, where numbered objects have hard ones.
    boolean hard = map.statistics().step() >= most / 2;
    if (map.statistics().least() == 0
        && (dim || counted)
        && (hard || map.plane().hasAtMost(MOST_CLASSES + 1, map.workers()))) {
      map.setPlane(map.plane().map(Math::signum));
      map.warn(
          WarningCode.MASK_READ_AS_LABELS,
          "The mask holds only small numbers, so all but 0 was taken for the subject.");
    }
  }

  static void measuresBecomeNearness(MapAnalysis map) {
    Optional<Double> unit = map.camera().map(Camera::depthUnit);
    if (map.scale() instanceof MapScale.Stated stated) {
      if (map.camera().isPresent() && !stated.metric() && unit.isEmpty()) {
        map.warn(
            WarningCode.MAP_NOT_METRIC,
            "The file's distances are not true metres, so the blur's strength is a guess.");
      } else if (map.camera().isEmpty() && map.type() != DepthType.AUTO) {
        map.warn(
            WarningCode.DEPTH_TYPE_IGNORED,
            "The file says what its depth holds, so depthType was not used.");
      }
      map.measureBlockSize();
      map.setNearness(reciprocals(map.plane(), stated), 1 / unit.orElse(1.0));
    } else if (map.holdsDistances() && map.scale() instanceof MapScale.Unstated bare) {
      double sky = sky(map).orElse(Double.POSITIVE_INFINITY);
      map.setNearness(
          map.plane().map(distance -> distance >= sky ? 0 : 1 / distance),
          1 / (bare.white() * unit.orElse(bare.whole() ? 0.001 : 1)));
    }
  }

  private static MapPlane reciprocals(MapPlane plane, MapScale.Stated stated) {
    double span = stated.white() - stated.black();
    // Distances are kept above 1/10000 of the range, because a distance of 0 would make everything
    // else equally far.
    double nearest = Math.max(stated.black(), stated.white()) / 1e4;
    return plane.map(
        sample -> {
          double value = stated.black() + span * (sample > 0 ? Math.min(sample, 1) : 0);
          return stated.measure() == MapScale.Measure.DISPARITY
              ? value
              : 1 / Math.max(value, nearest);
        });
  }

  /**
   * Scales a map whose values lie well outside 0 to 1. An overshoot of up to 0.05, which resampling
   * causes, is only clipped.
   */
  static void otherRangesAreScaled(MapAnalysis map) {
    float least = map.statistics().least();
    float most = map.statistics().most();
    if (least < -0.05f || most > 1.05f) {
      map.setPlane(most > least ? map.plane().spanning(least, most) : map.plane());
      map.warn(
          WarningCode.MAP_RESCALED,
          "The map has values outside 0 to 1, so it was scaled to that range."
              + (map.isMask() || map.isInverted()
                  ? ""
                  : " Larger was taken for nearer; for distances, send depthType=distance."));
    }
  }
}
