package dev.defocus.web.request;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One key and its value, as they came.
 *
 * @param position where a key such as {@code profile[2]} puts it in a list, or else 0
 */
record RawParameter(Source source, String name, int position, String text) {

  /** The lists, and whether their numbers come in fours. */
  private static final Map<String, Boolean> LISTS =
      Map.of(
          "focusPoint", false,
          "profile", false,
          "coefficients", true,
          "regions", true,
          "relativeRegions", true);

  /** As axios, jQuery, qs and PHP write the items of a list, or of a list of lists. */
  private static final Pattern ITEM = Pattern.compile("(\\w+)\\[(\\d{0,4})](?:\\[(\\d?)])?");

  enum Source {
    QUERY,
    FORM,
    OPTIONS
  }

  static RawParameter of(Source source, String key, String text) {
    Matcher item = ITEM.matcher(key);
    return item.matches() && LISTS.containsKey(item.group(1))
        ? new RawParameter(
            source, item.group(1), 10 * index(item.group(2)) + index(item.group(3)), text)
        : new RawParameter(source, key, 0, text);
  }

  private static int index(@Nullable String digits) {
    return digits == null || digits.isEmpty() ? 0 : Integer.parseInt(digits);
  }

  /** The values that one parameter was given. A list under a repeated key counts as one. */
  static List<String> values(List<RawParameter> all) {
    return Stream.of(Source.values())
        .map(source -> all.stream().filter(sent -> sent.source == source).toList())
        .flatMap(
            together ->
                areItems(together)
                    ? Stream.of(joined(together))
                    : together.stream().map(RawParameter::text))
        .toList();
  }

  /** Longer pieces are whole lists, of which two must agree. So must keys that JSON repeats. */
  private static boolean areItems(List<RawParameter> together) {
    if (together.size() < 2 || together.getFirst().source == Source.OPTIONS) {
      return false;
    }
    Boolean inFours = LISTS.get(together.getFirst().name);
    if (inFours == null) {
      return false;
    }
    boolean repeated = together.stream().map(RawParameter::text).distinct().count() == 1;
    return together.stream().allMatch(sent -> sent.numbers() == 1)
        || (inFours && !repeated && together.stream().allMatch(sent -> sent.numbers() == 4));
  }

  private long numbers() {
    return text.chars().filter(letter -> letter == ',').count() + 1;
  }

  private static String joined(List<RawParameter> items) {
    return items.stream()
        .sorted(Comparator.comparingInt(RawParameter::position))
        .map(item -> item.text.replaceAll("^\\[|]$", ""))
        .collect(Collectors.joining(","));
  }
}
