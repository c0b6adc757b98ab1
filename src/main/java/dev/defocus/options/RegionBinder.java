package dev.defocus.options;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurMode.Regions.Falloff;
import dev.defocus.lens.optics.Box;
import dev.defocus.lens.optics.Framing;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a list of regions, and what is to be done to them. */
final class RegionBinder {
  static final String[] LISTS = {"regions", "relativeRegions"};
  static final String[] SHAPING = {"regionShape", "feather", "falloff", "fill"};

  private RegionBinder() {}

  static BlurMode bind(Parameters given, InputFiles files, boolean invert) {
    boolean relative = !given.has("regions");
    String name = relative ? "relativeRegions" : "regions";
    BlurMode.Regions treatment = treatment(given, files, invert, Box.Shape.RECTANGLE, false);
    List<Box> boxes = given.get(name, text -> RegionList.parse(text, relative)).orElse(List.of());
    if (!invert && !given.has("fill") && pads(given)) {
      given.warn(
          WarningCode.PAD_HIDES_NOTHING,
          "fit=pad lays the untouched picture on top, so the regions are blurred only in the"
              + " backdrop. To hide them, blur the picture first and pad the result.");
    }
    return treatment.with(boxes, relative);
  }

  /** What is to be done to the faces. The mode gets its regions once they are found. */
  static BlurMode faces(Parameters given, InputFiles files, boolean invert) {
    if (!invert && !given.has("fill")) {
      rejectPadding(given, "estimate", "estimate=faces");
    }
    boolean proportional =
        !invert && Stream.of("radius", "relativeRadius", "fill").noneMatch(given::has);
    return treatment(given, files, invert, Box.Shape.ELLIPSE, proportional);
  }

  private static BlurMode.Regions treatment(
      Parameters given, InputFiles files, boolean invert, Box.Shape usual, boolean proportional) {
    Box.Shape shape = given.get("regionShape", Values.word(Box.Shape.class)).orElse(usual);
    Optional<Double> feather = given.get("feather", Values.number(0, 1000));
    Falloff falloff = given.get("falloff", Values.word(Falloff.class)).orElse(Falloff.FADE);
    if (falloff == Falloff.RADIUS && (!given.has("feather") || feather.equals(Optional.of(0.0)))) {
      given.rejectUnused("without a feather above 0", "falloff");
    }
    Optional<Integer> fill = given.get("fill", Values::colour);
    if (fill.isPresent()) {
      checkFill(given, files, falloff);
    }
    return new BlurMode.Regions(
        List.of(),
        false,
        shape,
        feather.orElse(0.0),
        falloff,
        invert,
        fill.orElse(null),
        proportional);
  }

  private static void checkFill(Parameters given, InputFiles files, Falloff falloff) {
    String when = "with fill, which paints and does not blur";
    BlurBinder.rejectBlurring(given, files, when);
    if (falloff == Falloff.RADIUS) {
      given.rejectUnused(when, "falloff");
    }
    rejectPadding(given, "fill", "fill");
  }

  private static boolean pads(Parameters given) {
    return given.get("fit", Values.word(Framing.Fit.class)).equals(Optional.of(Framing.Fit.PAD));
  }

  private static void rejectPadding(Parameters given, String name, String hiding) {
    if (pads(given)) {
      given.reject(
          name,
          "fit=pad lays the untouched picture on top, so "
              + hiding
              + " would hide nothing. Leave one out.");
    }
  }

  /** Warns of regions that came as an empty text, which is what joining an empty list gives. */
  static void warnIfBlank(Parameters given) {
    if (Stream.of(LISTS).anyMatch(given::cameAsEmptyText)) {
      given.warn(
          WarningCode.REGIONS_BLANK,
          "The regions are an empty text, which counts as absent, so the whole picture was blurred."
              + " To blur no region, send [].");
    }
  }
}
