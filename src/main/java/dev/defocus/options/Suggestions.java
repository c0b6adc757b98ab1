package dev.defocus.options;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** What to tell a caller who sent a parameter that a route does not know. */
public final class Suggestions {

  /**
   * For some of our parameters, other tools' names for the same thing, in lower case and without
   * separators.
   */
  private static final Map<String, List<String>> OTHER_WORDS =
      Map.ofEntries(
          Map.entry(
              "radius",
              List.of(
                  "r", "blur", "amount", "strength", "size", "kernelsize", "ksize", "blurradius")),
          Map.entry("kernel", List.of("shape", "bokeh")),
          Map.entry("blades", List.of("sides", "bladecount")),
          Map.entry("rotation", List.of("angle", "rotate")),
          Map.entry("roundness", List.of("curvature", "bladecurvature")),
          Map.entry("format", List.of("fm", "fmt", "ext", "output", "outputformat", "type")),
          Map.entry("quality", List.of("q")),
          Map.entry("width", List.of("w", "maxwidth")),
          Map.entry("height", List.of("h", "maxheight")),
          Map.entry(
              "fit", List.of("crop", "objectfit", "resize", "cover", "pad", "aspectratio", "ar")),
          Map.entry("position", List.of("gravity", "objectposition")),
          Map.entry("saturation", List.of("saturate", "sat")),
          Map.entry("colorSpace", List.of("cs", "icc")),
          Map.entry(
              "metadata", List.of("strip", "exif", "copyright", "keepmetadata", "withmetadata")),
          Map.entry("background", List.of("bg")),
          Map.entry("edge", List.of("border", "bordertype", "padding", "extend")),
          Map.entry("gamma", List.of("exposuregamma")),
          Map.entry("highlightThreshold", List.of("threshold")),
          Map.entry("estimate", List.of("faces", "face", "detect", "portrait", "subject", "model")),
          Map.entry("fNumber", List.of("fstop")),
          Map.entry("regions", List.of("rect", "box", "boxes", "roi")));

  /** The advice for a caller who gives the size of a Gaussian blur as other tools take it. */
  public static final String FOR_SIGMA =
      "Did you mean radius? With kernel=gaussian, a radius of 1.18 sigma is the same blur.";

  private Suggestions() {}

  /** The sentence for unknown parameters that there is no closer advice about. */
  static String general(Route route) {
    return route == Route.INSPECT
        ? route.path() + " takes only an image and estimate=faces."
        : "The parameters are listed in /openapi.yaml.";
  }

  /** One or two sentences of advice about an unknown parameter, if there is any for it alone. */
  static Optional<String> forUnknown(String name, Route route) {
    if (route == Route.INSPECT) {
      return likely(name, route).map(_ -> "Did you mean estimate=faces?");
    }
    if (name.equals(InputFiles.APERTURE)) {
      return Optional.of(ApertureBinder.IS_A_FILE);
    }
    String wanted = plain(Values.shorten(name));
    if (wanted.equals("sigma")) {
      return Optional.of(FOR_SIGMA);
    }
    Optional<String> elsewhere =
        Stream.of(Route.values())
            .filter(other -> other.parameters().contains(name))
            .findFirst()
            .map(other -> "It belongs to " + other.path() + ", not to " + route.path() + ".");
    if (elsewhere.isPresent()) {
      return Optional.of(
          elsewhere.get()
              + otherWord(wanted, route).map(known -> " Did you mean " + known + "?").orElse(""));
    }
    if (route == Route.BLUR
        && List.of(InputFiles.DEPTH, InputFiles.MASK, InputFiles.IMAGE).contains(name)) {
      return Optional.of("It is a file, and goes in a part of a form: curl -F " + name + "=@file.");
    }
    return likely(wanted, route).map(known -> "Did you mean " + known + "?");
  }

  /** The route's parameter that was most likely meant, by another tool's word or by a typo. */
  public static Optional<String> likely(String name, Route route) {
    return otherWord(plain(name), route).or(() -> closest(name, route.parameters()));
  }

  /** The known word that a misspelt one was most likely meant to be, if any is close. */
  public static Optional<String> closest(String misspelt, List<String> words) {
    String wanted = plain(Values.shorten(misspelt));
    return words.stream()
        .filter(known -> isTypoOf(wanted, plain(known)))
        .min(Comparator.comparingInt(known -> distance(wanted, plain(known))));
  }

  private static Optional<String> otherWord(String wanted, Route route) {
    return route.parameters().stream()
        .filter(known -> OTHER_WORDS.getOrDefault(known, List.of()).contains(wanted))
        .findFirst();
  }

  /**
   * Whether a word is the start of a known one, or differs from it in at most one letter of four.
   */
  private static boolean isTypoOf(String wanted, String known) {
    return (wanted.length() >= 3 && known.startsWith(wanted))
        || distance(wanted, known) <= Math.clamp(known.length() / 4, 1, 3);
  }

  private static int distance(String a, String b) {
    return new DamerauLevenshteinDistance().apply(a, b);
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_. ]", "");
  }
}
