package dev.defocus.lens.reading;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.image.SampleType;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/** The {@link MapRules} that tell whether a map holds distances, and which values are none. */
final class DistanceRules {
  /**
   * The least distance, in the map's units, that can be a renderer's far clipping plane. The plane
   * must also be SKY_OVER_SCENE times as far away as most of the scene.
   */
  private static final double LEAST_SKY = 1000;

  private static final double SKY_OVER_SCENE = 20;
  private static final double SURELY_SKY = 1e7;
  private static final float GREATEST_HALF_FLOAT = 65504;

  /** The value that many sensors write for a distance that they could not measure. */
  private static final float NO_READING = 65535;

  /** A sensor's distances stay below this share of 16 bits, which is 16 m in millimetres. */
  private static final float SENSOR_RANGE = 0.25f;

  /** A sensor's distances start above this share of 16 bits, where a disparity map starts at 0. */
  private static final float SENSOR_NEAREST = 150 / NO_READING;

  private static final int MOST_PAINTED_LEVELS = 16;

  private DistanceRules() {}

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
    if (map.isShortUpTo(SENSOR_RANGE)) {
      map.treatAsDistances();
      map.warn(
          WarningCode.MAP_READ_AS_DISTANCES,
          "The map has 16 bits but no value above a quarter of white, so it was read as distances,"
              + " such as millimetres. If larger is nearer, send depthType=disparity.");
    }
  }

  /**
   * Finds a sensor's distances where 65535 or a few wild readings hide their range. A disparity map
   * with a white subject has the same histogram, so the map's layout must decide.
   */
  static void sensorsAreKnownDespiteFailedReadings(MapAnalysis map) {
    if (map.holdsDistances() || !hasSixteenBits(map)) {
      return;
    }
    MapPlane all = inSixteenBits(map);
    MapPlane readings = all.map(value -> value > 0 && value < 1 ? value : Double.NaN);
    float nearest = readings.quantile(0.005);
    float farthest =
        nearest > SENSOR_NEAREST
            ? MapAreas.greatestOutsideSpecks(readings, SENSOR_RANGE, map.workers())
            : Float.NaN;
    if (!(farthest > nearest && farthest < SENSOR_RANGE)) {
      return;
    }
    Trend trend = Trend.of(readings);
    // A map that was painted has a few levels, where one that was measured has many.
    boolean measured = readings.sample().distinct().count() > MOST_PAINTED_LEVELS;
    if (trend == Trend.GROWS_UPWARDS
        || (trend == Trend.UNCLEAR && measured)
        || MapAreas.isSpeckledAbove(all, SENSOR_RANGE)) {
      map.treatAsDistances();
      map.warn(
          WarningCode.MAP_READ_AS_DISTANCES,
          "Apart from failed readings the map has no value above a quarter of 65535, so it was read"
              + " as a sensor's distances. If larger is nearer, send depthType=disparity.");
      discardFrom(map, SENSOR_RANGE);
    } else if (trend == Trend.UNCLEAR) {
      map.warn(
          WarningCode.MAP_MAY_BE_REVERSED,
          "The map has only small values and 65535, which was taken for the nearest. If that is a"
              + " sensor's mark for unknown, send depthType=distance, or else"
              + " depthType=disparity.");
    }
  }

  /**
   * Takes 65535 for unknown in a map that the caller says holds distances. It stays a distance
   * where the others run up to it, and where it is a render's sky.
   */
  static void failedReadingsAreUnknown(MapAnalysis map) {
    if (!hasSixteenBits(map) || map.knownStatistics().most() < whiteOfSixteenBits(map)) {
      return;
    }
    MapPlane all = inSixteenBits(map);
    MapPlane readings = all.map(value -> value < 1 ? value : Double.NaN);
    float farthest = MapAreas.greatestOutsideSpecks(readings, 0.9, map.workers());
    boolean sky =
        all.pixels().filter(pixel -> all.at(pixel.x(), 0) == 1).count() > all.pixels().count() / 2;
    boolean marks = farthest < SENSOR_RANGE && !sky;
    if (farthest > 0 && farthest < 0.9 && (marks || MapAreas.isSpeckledAbove(all, 0.9f))) {
      discardFrom(map, 1);
    }
  }

  /** Whether the map has 16-bit values, or floats that were made from them and reach 65535. */
  private static boolean hasSixteenBits(MapAnalysis map) {
    return map.sampleType() == SampleType.SHORT
        || (map.sampleType() == SampleType.FLOAT && map.knownStatistics().most() == NO_READING);
  }

  private static float whiteOfSixteenBits(MapAnalysis map) {
    return map.sampleType() == SampleType.SHORT ? 1 : NO_READING;
  }

  /** The map's values as shares of 65535. */
  private static MapPlane inSixteenBits(MapAnalysis map) {
    float white = whiteOfSixteenBits(map);
    return map.plane().map(value -> value / white);
  }

  /** Makes the values unknown that reach a share of 65535. */
  private static void discardFrom(MapAnalysis map, float share) {
    float limit = share * whiteOfSixteenBits(map);
    map.setPlane(map.plane().map(value -> value >= limit ? Double.NaN : value));
  }

  static void antialiasedEdgesAreRemoved(MapAnalysis map) {
    if (map.knownStatistics().least() > 0) {
      return;
    }
    var edges = new AntialiasedEdges(map.plane(), map.workers());
    if (edges.arePresent()) {
      map.setPlane(edges.remove(map.image()));
      map.warn(
          WarningCode.MAP_STRAYS_REPLACED,
          "The map's distances are antialiased against empty areas, which makes outlines too near,"
              + " so those were replaced by their neighbours.");
    }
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
  static OptionalDouble sky(MapAnalysis map) {
    float most = map.knownStatistics().most();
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

  static void negativeDistancesLoseTheirSign(MapAnalysis map) {
    MapStatistics known = map.knownStatistics();
    if (known.most() <= 0 && known.least() < 0) {
      map.setPlane(map.plane().map(Math::abs));
      map.warn(
          WarningCode.MAP_SIGN_DROPPED,
          "The map's distances are negative, so their sign was dropped.");
    }
  }
}
