package dev.defocus.options;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.lens.optics.Framing;
import dev.defocus.lens.optics.Precision;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Reads the size of a blur's result, and how the picture fills it. */
final class FramingBinder {
  static final List<String> NAMES = List.of("width", "height", "fit", "position", "precision");

  /** The proportions of most screens, which no lens gives its bokeh. */
  private static final double WIDE_SCREEN = 16.0 / 9;

  /** How far two proportions may differ, as a fraction, and be the same one rounded. */
  private static final double ROUNDING = 0.02;

  private FramingBinder() {}

  static Framing bind(Parameters given, double aspect) {
    Optional<Framing.Fit> sent = given.get("fit", Values.word(Framing.Fit.class));
    Framing.Fit fit = sent.orElse(Framing.Fit.INSIDE);
    List<String> missing = Stream.of("width", "height").filter(side -> !given.has(side)).toList();
    if (fit != Framing.Fit.INSIDE && !missing.isEmpty()) {
      given.reject(
          "fit",
          "fit=%s gives an exact size, so it needs both width and height. Send %s too."
              .formatted(Values.wordFor(fit), String.join(" and ", missing)));
    }
    // A misspelt fit is one fault, so its position is not rejected as well.
    if (fit == Framing.Fit.INSIDE && (sent.isPresent() || !given.has("fit"))) {
      given.rejectUnused("without fit=cover or fit=pad", "position");
    }
    List<Double> position =
        given.get("position", Values.numbers(2, 2, 0, 1)).orElse(List.of(0.5, 0.5));
    var framing =
        new Framing(
            side(given, "width"), side(given, "height"), fit, position.get(0), position.get(1));
    if (missing.isEmpty() && !given.has("fit") && seemsMeantAsCrop(aspect, framing)) {
      given.warn(
          WarningCode.ASPECT_IS_NOT_A_CROP,
          "aspect makes the bokeh oval, and does not change the picture's proportions. For exactly"
              + " width x height, send fit=cover or fit=pad in its place. fit=inside says that oval"
              + " bokeh is meant.");
    }
    return framing;
  }

  private static boolean seemsMeantAsCrop(double aspect, Framing framing) {
    return Math.abs(aspect - 1) > ROUNDING
        && DoubleStream.of(
                (double) framing.width() / framing.height(), WIDE_SCREEN, 1 / WIDE_SCREEN)
            .anyMatch(proportions -> Math.abs(aspect / proportions - 1) < ROUNDING);
  }

  static Precision precision(Parameters given) {
    Precision precision =
        given.get("precision", Values.word(Precision.class)).orElse(Precision.EXACT);
    if (precision == Precision.DRAFT && !given.has("width") && !given.has("height")) {
      given.reject(
          "precision",
          "precision=draft has no effect without width or height, since it works at the size of a"
              + " smaller result. Send one of them, or leave it out.");
    }
    return precision;
  }

  private static int side(Parameters given, String name) {
    return given.get(name, Values.integer(1, Integer.MAX_VALUE)).orElse(Integer.MAX_VALUE);
  }
}
