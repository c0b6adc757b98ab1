package dev.defocus.lens.reading;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.image.SampleType;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;

/** The {@link MapRules} that say what a mask's numbers mean. */
final class MaskRules {
  private static final int MOST_CLASSES = 32;

  /**
   * The least value that counts as white or opaque. Matting models stop a few levels short of 1.
   */
  static final float NEARLY_WHITE = 0.95f;

  /** The background of a mask of logits lies below this. That of a mask from -1 to 1 does not. */
  private static final float BACKGROUND_LOGIT = -1.5f;

  private MaskRules() {}

  /**
   * Scales an alpha channel that is mostly clear or of one translucent value, so that this value is
   * 1. A brush's soft edge stays soft, and strokes that overlap are clipped.
   */
  static void translucentBrushMarksFully(MapAnalysis map) {
    float most = map.statistics().most();
    if (map.statistics().least() > 0 || !(most > 0 && most < NEARLY_WHITE)) {
      return;
    }
    double[] painted = map.plane().sample().filter(alpha -> alpha > 0).toArray();
    // A stroke can be so small that the sample misses it.
    Map.Entry<Double, Long> usual =
        DoubleStream.of(painted)
            .boxed()
            .collect(groupingBy(identity(), counting()))
            .entrySet()
            .stream()
            .max(
                Map.Entry.<Double, Long>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .orElse(Map.entry((double) most, 0L));
    if (2 * usual.getValue() >= painted.length) {
      map.setPlane(map.plane().spanning(0, usual.getKey().floatValue()));
      map.warn(
          WarningCode.MASK_READ_AS_LABELS,
          "The mask is painted with a translucent brush, so all that is painted was taken for the"
              + " subject.");
    }
  }

  /**
   * Applies the logistic function to a mask whose background is well below 0. An ordinary mask that
   * resampling made overshoot has negative values too, but its background is 0.
   */
  static void logitsBecomeProbabilities(MapAnalysis map) {
    if (map.sampleType() == SampleType.FLOAT
        && map.plane().map(value -> value <= 0 ? value : Double.NaN).quantile(0.5)
            < BACKGROUND_LOGIT) {
      map.setPlane(map.plane().map(logit -> 1 / (1 + Math.exp(-logit))));
      map.warn(
          WarningCode.MASK_READ_AS_LOGITS,
          "The mask's background is well below 0, so it was read as a model's logits, in which all"
              + " above 0 is the subject.");
    }
  }

  static void classNumbersMarkAllButZero(MapAnalysis map) {
    if (hasSmallClassNumbers(map) || hasVoidOutlines(map)) {
      map.setPlane(map.plane().map(value -> value == 0 ? 0 : 1));
      map.warn(
          WarningCode.MASK_READ_AS_LABELS,
          "The mask holds class numbers, so all but 0 was taken for the subject.");
    }
  }

  private static boolean hasSmallClassNumbers(MapAnalysis map) {
    float most = map.statistics().most();
    boolean dim = most > 0 && most < 0.5f;
    // A float mask of small whole numbers holds class labels too. A later rule would scale them.
    boolean counted =
        most > 1 && most < 128 && map.plane().sample().allMatch(value -> value == Math.rint(value));
    // A faint matte has many values and soft edges, where numbered objects have hard ones.
    boolean hard = map.statistics().step() >= most / 2;
    return map.statistics().least() == 0 && (dim || counted) && (hard || hasFewValues(map));
  }

  /**
   * Whether the mask has areas of a few values, and lines of white or of a negative number, which
   * is how segmentation data sets mark the pixels that have no class.
   */
  private static boolean hasVoidOutlines(MapAnalysis map) {
    float least = map.statistics().least();
    float most = map.statistics().most();
    boolean marked = least < 0 ? least == Math.rint(least) && most > 0 : least == 0 && most >= 1;
    float label = least < 0 ? least : most;
    MapPlane plane = map.plane();
    // PASCAL VOC's outlines are about 5 pixels wide in pictures of 500, and wider along a slope.
    int outline = Math.max(8, Math.max(plane.width(), plane.height()) / 50);
    return marked
        && shareInLines(plane, value -> value > 0 && value != label, 2) < 0.5
        && hasFewValues(map)
        && shareInLines(plane, value -> value == label, outline) >= 0.5;
  }

  /** The share of the chosen pixels that lie in lines up to so wide. It is 1 if none is found. */
  private static double shareInLines(MapPlane plane, DoublePredicate chosen, int width) {
    return plane
        .pixels()
        .filter(pixel -> chosen.test(plane.at(pixel)))
        .limit(256)
        .mapToInt(pixel -> MapAreas.isInLine(plane, pixel, width) ? 1 : 0)
        .average()
        .orElse(1);
  }

  private static boolean hasFewValues(MapAnalysis map) {
    return map.plane().hasAtMost(MOST_CLASSES + 1, map.workers());
  }
}
