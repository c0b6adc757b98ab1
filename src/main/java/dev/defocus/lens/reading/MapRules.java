package dev.defocus.lens.reading;

import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.MapScale;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.DepthType;
import dev.defocus.lens.optics.MapImage;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * The rules that work out what a depth map or mask means. They run in order, and each sees the
 * conclusions of the earlier ones.
 */
public final class MapRules {
  private static final Predicate<MapAnalysis> MASK = MapAnalysis::isMask;
  private static final Predicate<MapAnalysis> DEPTH = MASK.negate();
  private static final Predicate<MapAnalysis> UNCHOSEN = map -> !map.hasChosenChannels();
  private static final Predicate<MapAnalysis> BARE =
      map -> map.scale() instanceof MapScale.Unstated;

  private static final Predicate<MapAnalysis> OWN_RANGE = MapAnalysis::keepsOwnRange;
  private static final Predicate<MapAnalysis> UNNAMED =
      DEPTH.and(BARE).and(map -> map.type() == DepthType.AUTO);
  private static final Predicate<MapAnalysis> DISTANCES = BARE.and(MapAnalysis::holdsDistances);
  private static final Predicate<MapAnalysis> Z_PASS =
      DEPTH.and(map -> map.scale() instanceof MapScale.Unstated bare && bare.zPass());

  private record Rule(Predicate<MapAnalysis> scope, Consumer<MapAnalysis> step) {}

  private static final List<Rule> RULES =
      List.of(
          // These rules choose the one number that a pixel's channels stand for.
          new Rule(MASK, ChannelRules::cutOutIsItsAlpha),
          new Rule(MASK.and(UNCHOSEN.negate()), MaskRules::translucentBrushMarksFully),
          new Rule(DEPTH.and(BARE), ChannelRules::oneColourIsItsAlpha),
          new Rule(UNCHOSEN, ChannelRules::loneChannelIsTheMap),
          new Rule(UNCHOSEN, ChannelRules::greyIsItsBrightness),
          new Rule(UNCHOSEN.and(MASK), ChannelRules::paletteMarksAllButBlack),
          new Rule(UNCHOSEN, ChannelRules::colourMapIsUndone),
          new Rule(UNCHOSEN, ChannelRules::otherColourIsItsBrightness),
          // These rules decide what the numbers mean.
          new Rule(BARE.and(OWN_RANGE), ValueRules::eightBitsInSixteen),
          new Rule(UNNAMED.and(Z_PASS), DistanceRules::zPassesAreDistances),
          new Rule(UNNAMED, DistanceRules::smallIntegersAreDistances),
          new Rule(UNNAMED.and(Z_PASS.negate()), DistanceRules::floatsWithASkyAreDistances),
          new Rule(UNNAMED, DistanceRules::sensorsAreKnownDespiteFailedReadings),
          new Rule(DISTANCES.and(UNNAMED.negate()), DistanceRules::failedReadingsAreUnknown),
          new Rule(DISTANCES, DistanceRules::negativeDistancesLoseTheirSign),
          new Rule(DISTANCES, DistanceRules::antialiasedEdgesAreRemoved),
          new Rule(DISTANCES.and(Z_PASS), DistanceRules::zeroIsTheSky),
          new Rule(MASK, MaskRules::logitsBecomeProbabilities),
          new Rule(BARE, ValueRules::unknownsAndStraysAreFilled),
          new Rule(MASK.and(BARE), MaskRules::classNumbersMarkAllButZero),
          // These rules convert the numbers to the range from 0 to 1, and check the result.
          new Rule(DEPTH, ValueRules::measuresBecomeNearness),
          new Rule(MASK.or(DEPTH), ValueRules::otherRangesAreScaled),
          new Rule(
              UNNAMED.and(OWN_RANGE).and(map -> !map.isInverted()),
              ValueRules::reversedGroundIsReported));

  private MapRules() {}

  /**
   * Reads a map and fills its holes in place. The result reads from the map's image, which must
   * therefore stay allocated.
   */
  public static NormalisedMap read(
      MapImage image, BlurMode.Mapped mode, Warnings warnings, Workers workers) {
    var map = new MapAnalysis(image.image(), image.scale(), mode, warnings, workers);
    for (Rule rule : RULES) {
      if (rule.scope().test(map)) {
        rule.step().accept(map);
      }
    }
    return map.finish();
  }
}
