package dev.defocus.lens.reading;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.image.MapScale;
import dev.defocus.lens.optics.Camera;
import dev.defocus.lens.optics.DepthRange;
import dev.defocus.lens.optics.DepthType;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** The {@link MapRules} that fill a map's gaps and bring its numbers to the range from 0 to 1. */
final class ValueRules {
  // Values smaller or larger than these count as unknown, because their reciprocals or differences
  // would overflow.
  private static final double TINY = 1e-20;
  private static final double HUGE = 1e30;

  /** A sample is far nearer than another if it is this many times as near. */
  static final float FAR_NEARER = 1.5f;

  /** How far resampling can take a map's values beyond 0 and 1. */
  private static final float OVERSHOOT = 0.05f;

  private ValueRules() {}

  static void eightBitsInSixteen(MapAnalysis map) {
    if (!map.holdsDistances() && map.isShortUpTo(MapAnalysis.WHITE_OF_8_BITS * 1.001f)) {
      map.treatAsEightBits();
      map.warn(
          WarningCode.MAP_READ_AS_8_BITS,
          "The map has 16 bits but no value above 255, so it was read as 8 bits.");
    }
  }

  static void unknownsAndStraysAreFilled(MapAnalysis map) {
    DoublePredicate isKnown =
        map.holdsDistances() ? value -> value > TINY : value -> Math.abs(value) < HUGE;
    boolean holes =
        !isKnown.test(map.statistics().least()) || !isKnown.test(map.statistics().most());
    DoubleUnaryOperator nearer = nearer(map);
    MapPlane nearness =
        map.plane().map(value -> isKnown.test(value) ? nearer.applyAsDouble(value) : Double.NaN);
    OptionalDouble nearest = nearestBesideStrays(map, nearness, holes);
    if (holes || nearest.isPresent()) {
      double limit = nearest.orElse(Double.POSITIVE_INFINITY);
      Holes.fill(
          map.image(), nearness.map(value -> value > limit ? Double.NaN : value), map.workers());
      map.setPlane(map.plane());
    }
    if (holes) {
      map.warn(
          WarningCode.MAP_HOLES_FILLED,
          "The map has unknown values (%s), which were filled from their farther neighbours."
              .formatted(map.holdsDistances() ? "0, NaN or a sensor's 65535" : "NaN or infinite"));
    }
    if (nearest.isPresent()) {
      map.warn(
          WarningCode.MAP_STRAYS_REPLACED,
          "The map has a few stray samples far nearer than all else, which were replaced by their"
              + " neighbours.");
    }
  }

  /** A function of the map's values that grows towards the camera. */
  private static DoubleUnaryOperator nearer(MapAnalysis map) {
    if (map.holdsDistances()) {
      return value -> 1 / value;
    }
    return map.isInverted() ? value -> -value : value -> value;
  }

  /**
   * The nearness of the nearest object, if specks that are far nearer would otherwise set the
   * scale. They do no harm where the scale is fixed, by the caller or by values from 0 to 1.
   */
  private static OptionalDouble nearestBesideStrays(
      MapAnalysis map, MapPlane nearness, boolean holes) {
    if (map.isMask()
        || map.ends().isPresent()
        || (!map.holdsDistances() && isWithinUnit(map.knownStatistics()))) {
      return OptionalDouble.empty();
    }
    float background = nearness.quantile(0);
    double far = map.holdsDistances() ? 0 : background;
    // Without holes the statistics hold the extremes, which saves a pass over the map.
    double greatest =
        holes
            ? nearness.greatest(map.workers())
            : Math.max(
                nearer(map).applyAsDouble(map.statistics().least()),
                nearer(map).applyAsDouble(map.statistics().most()));
    double enough = far + (greatest - far) / FAR_NEARER;
    float nearest = MapAreas.greatestOutsideSpecks(nearness, enough, map.workers());
    // With nothing else in front of the background, the specks are the scene, as sparks are.
    return nearest > background && nearest < enough
        ? OptionalDouble.of(nearest)
        : OptionalDouble.empty();
  }

  static void measuresBecomeNearness(MapAnalysis map) {
    Optional<Double> unit = map.camera().map(Camera::depthUnit);
    if (map.scale() instanceof MapScale.Stated stated) {
      if (map.camera().isPresent() && !stated.metric() && unit.isEmpty()) {
        map.warn(
            WarningCode.MAP_NOT_METRIC,
            "The map's distances are not true metres, so the blur's strength is a guess. Send"
                + " depthUnit to set their scale.");
      } else if (map.camera().isEmpty() && map.type() != DepthType.AUTO) {
        map.warn(
            WarningCode.DEPTH_TYPE_IGNORED,
            "The file says what its depth holds, so depthType was not used.");
      }
      map.measureBlockSize();
      // The file's own measure is hidden from the caller, so the order tells distances from
      // disparities.
      map.setNearness(
          reciprocals(map.plane(), stated),
          1 / unit.orElse(1.0),
          map.ends().map(ends -> ends.near() > ends.far() ? ends : reciprocals(ends, 1)));
    } else if (map.holdsDistances() && map.scale() instanceof MapScale.Unstated bare) {
      double sky = DistanceRules.sky(map).orElse(Double.POSITIVE_INFINITY);
      map.setNearness(
          map.plane().map(distance -> distance >= sky ? 0 : 1 / distance),
          1 / (bare.white() * unit.orElse(bare.unit())),
          map.ends().map(ends -> reciprocals(ends, bare.white())));
    } else if (map.ends().isPresent() && map.scale() instanceof MapScale.Unstated bare) {
      DepthRange ends = map.ends().get();
      map.measureBlockSize();
      map.setPlane(
          map.plane()
              .spanning((float) (ends.far() / bare.white()), (float) (ends.near() / bare.white())));
    }
  }

  /** The reciprocals of two distances, as samples in which {@code white} is 1. */
  private static DepthRange reciprocals(DepthRange distances, double white) {
    return new DepthRange(
        white / Math.max(distances.near(), TINY), white / Math.max(distances.far(), TINY));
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

  private static boolean isWithinUnit(MapStatistics values) {
    return !(values.least() < -OVERSHOOT || values.most() > 1 + OVERSHOOT);
  }

  /** Scales a map whose values lie well outside 0 to 1. An overshoot is only clipped. */
  static void otherRangesAreScaled(MapAnalysis map) {
    float least = map.statistics().least();
    float most = map.statistics().most();
    if (!isWithinUnit(map.statistics())) {
      map.setPlane(most > least ? map.plane().spanning(least, most) : map.plane());
      map.warn(
          WarningCode.MAP_RESCALED,
          "The map has values outside 0 to 1, so it was scaled to that range."
              + (map.isMask() || map.isInverted()
                  ? ""
                  : " Larger was taken for nearer; for distances, send depthType=distance."));
    }
  }

  static void reversedGroundIsReported(MapAnalysis map) {
    if (Trend.of(map.plane()) == Trend.GROWS_UPWARDS) {
      map.warn(
          WarningCode.MAP_MAY_BE_REVERSED,
          "The ground in the map comes nearer towards the top, so near and far may be swapped. Send"
              + " depthType=distance for distances, invert=true if black is near, or"
              + " depthType=disparity if larger is nearer.");
    }
  }
}
