package dev.defocus.lens.reading;

import dev.defocus.diagnostics.WarningCode;
import java.util.Comparator;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The {@link MapRules} that get one number from a pixel's channels. */
final class ChannelRules {
  /**
   * The most colours that a segmentation mask has, not counting those that compression adds at
   * edges.
   */
  private static final int FEW_COLOURS = 32;

  /** The brightest 8-bit level to which lossy compression raises black next to a colour. */
  private static final int RINGING = 24;

  private ChannelRules() {}

  static void cutOutIsItsAlpha(MapAnalysis map) {
    if (!map.picture().hasTransparency()) {
      return;
    }
    if (map.picture().isBlackAndWhite()) {
      map.warn(
          WarningCode.MASK_ALPHA_IGNORED,
          "The mask is black and white, so its few transparent pixels were ignored.");
    } else {
      map.choose(map.picture().alpha());
    }
  }

  static void oneColourIsItsAlpha(MapAnalysis map) {
    if (map.picture().hasTransparency() && map.picture().isOfOneColour()) {
      map.choose(map.picture().alpha());
      map.warn(
          WarningCode.MAP_ALPHA_USED,
          "The map is of one colour, so its alpha was used, opaque being white.");
    }
  }

  /**
   * A mask's lone channel must be a matte that reaches white. One red on black is a palette's
   * class.
   */
  static void loneChannelIsTheMap(MapAnalysis map) {
    map.picture()
        .loneChannel()
        .filter(
            plane ->
                !map.isMask()
                    || (plane.greatest(map.workers()) >= MaskRules.NEARLY_WHITE
                        && !plane.hasAtMost(2, map.workers())))
        .ifPresent(
            plane -> {
              map.choose(plane);
              map.warn(
                  WarningCode.MAP_CHANNEL_USED,
                  "The map has values in only one of its colour channels, so that one was used.");
            });
  }

  static void greyIsItsBrightness(MapAnalysis map) {
    if (!map.picture().isColourful()) {
      map.choose(map.picture().brightness());
    }
  }

  static void paletteMarksAllButBlack(MapAnalysis map) {
    int[] colours = map.picture().visibleColours();
    Map<Integer, Long> counts =
        IntStream.of(colours)
            .boxed()
            .collect(Collectors.groupingBy(colour -> colour, Collectors.counting()));
    long inFewColours =
        counts.values().stream()
            .sorted(Comparator.reverseOrder())
            .limit(FEW_COLOURS)
            .mapToLong(count -> count)
            .sum();
    boolean labels = counts.size() <= 8 * FEW_COLOURS || inFewColours >= 0.8 * colours.length;
    if (labels && counts.containsKey(0)) {
      int black = counts.size() <= FEW_COLOURS ? 0 : RINGING;
      map.choose(map.picture().byColour(colour -> Rgb.brightest(colour) > black ? 1 : 0));
      map.warn(
          WarningCode.MASK_READ_AS_LABELS,
          "The mask has a palette of colours, so all but black was taken for the subject.");
    }
  }

  static void colourMapIsUndone(MapAnalysis map) {
    int[] colours = map.picture().visibleColours();
    ColourMap.behind(colours).ifPresent(ramp -> undo(ramp, colours, map));
  }

  private static void undo(ColourMap ramp, int[] colours, MapAnalysis map) {
    // Tools paint the sky and the pixels without a value black.
    double farthest = !map.isMask() && (map.holdsDistances() || map.isInverted()) ? 1 : 0;
    map.choose(map.picture().byColour(colour -> ramp.valueOf(colour, farthest)));
    boolean black = !ramp.hasBlack() && IntStream.of(colours).anyMatch(ColourMap::isBlack);
    map.warn(
        WarningCode.MAP_COLOURS_DECODED,
        "The map is coloured with "
            + ramp.name()
            + ", so the values behind its colours were used, the red or bright end being white."
            + (black ? " Its black areas were taken for the background." : ""));
  }

  static void otherColourIsItsBrightness(MapAnalysis map) {
    map.warn(
        WarningCode.MAP_BRIGHTNESS_USED, "The map is not grey, so only its brightness was used.");
  }
}
