package dev.defocus.options;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One unparsed name and value, with where it came from.
 *
 * @param index the first index of a key such as {@code regions[2][1]}, or else 0
 * @param innerIndex the second index, or -1 unless the key has both
 */
public record RawParameter(Source source, String name, int index, int innerIndex, String text) {
  /** Where a parameter was sent. */
  public enum Source {
    QUERY,
    FORM,
    /** The JSON object in the parameter or part {@code options}. */
    OPTIONS
  }

  /** What the items of a list are. */
  private enum Items {
    NUMBERS,
    /** Numbers in groups of four, which may be sent a group at a time. */
    FOURS,
    /**
     * Groups of four whose nesting is kept, so that the binder can refuse groups of other sizes.
     */
    BOXES,
    /** Words in any order, so that repeated values are always items of one list. */
    WORDS
  }

  private static final Map<String, Items> LISTS =
      Map.of(
          "focusPoint",
          Items.NUMBERS,
          "depthRange",
          Items.NUMBERS,
          "position",
          Items.NUMBERS,
          "profile",
          Items.NUMBERS,
          "coefficients",
          Items.FOURS,
          "regions",
          Items.BOXES,
          "relativeRegions",
          Items.BOXES,
          "embedded",
          Items.WORDS,
          "estimate",
          Items.WORDS,
          "ignoreWarnings",
          Items.WORDS);

  private static final Set<String> FLAGS = Set.of("strict", "invert", "hdr", "lossless");

  /**
   * A key for an item of a list, or of a list of lists or boxes, as axios, jQuery, qs and PHP write
   * it.
   */
  private static final Pattern ITEM =
      Pattern.compile(
          "(\\w+)\\[(\\d{0,4})](?:\\[(\\d?|%s)])?".formatted(String.join("|", RegionList.FIELDS)));

  static RawParameter of(Source source, String key, String text) {
    Matcher item = ITEM.matcher(key);
    if (!item.matches() || !LISTS.containsKey(item.group(1))) {
      return new RawParameter(source, key, 0, -1, text);
    }
    String name = item.group(1);
    String inner = item.group(3);
    boolean nested = inner != null && !item.group(2).isEmpty();
    if (inner != null && RegionList.FIELDS.contains(inner)) {
      return nested && keepsInnerLists(name)
          ? new RawParameter(
              source, name, number(item.group(2)), RegionList.FIELDS.indexOf(inner), text)
          : new RawParameter(source, key, 0, -1, text);
    }
    return new RawParameter(source, name, number(item.group(2)), nested ? number(inner) : -1, text);
  }

  /** Whether a parameter is true or false. */
  public static boolean isFlag(String name) {
    return FLAGS.contains(name);
  }

  boolean isEmptyListOfBoxes() {
    return keepsInnerLists(name) && text.matches("\\[\\s*+]");
  }

  private static int number(String digits) {
    return digits.isEmpty() ? 0 : Integer.parseInt(digits);
  }

  /** Whether a parameter's inner lists must reach its binder in brackets, and not flattened. */
  static boolean keepsInnerLists(String name) {
    return LISTS.get(name) == Items.BOXES;
  }

  /** The whole values that one parameter was given. The items of a list are joined into one. */
  static List<String> values(List<RawParameter> all) {
    return Stream.of(Source.values())
        .map(source -> all.stream().filter(raw -> raw.source == source).toList())
        .flatMap(
            together ->
                areItems(together)
                    ? Stream.of(joined(together))
                    : together.stream().map(RawParameter::text))
        .toList();
  }

  /**
   * Whether repeated values are items of one list: words, single numbers, or groups of four for
   * regions and coefficients. Otherwise, and always in JSON, each is a whole value and all must be
   * equal.
   */
  private static boolean areItems(List<RawParameter> together) {
    if (together.size() < 2 || together.getFirst().source == Source.OPTIONS) {
      return false;
    }
    boolean singles = together.stream().allMatch(raw -> raw.numbers() == 1);
    boolean repeated = together.stream().map(RawParameter::text).distinct().count() == 1;
    return switch (LISTS.get(together.getFirst().name)) {
      case null -> false;
      case WORDS -> true;
      case NUMBERS -> singles;
      case FOURS, BOXES ->
          singles || (!repeated && together.stream().allMatch(raw -> raw.numbers() == 4));
    };
  }

  private long numbers() {
    return text.chars().filter(letter -> letter == ',').count() + 1;
  }

  private static String joined(List<RawParameter> items) {
    List<RawParameter> sorted =
        items.stream()
            .sorted(
                Comparator.comparingInt(RawParameter::index)
                    .thenComparingInt(RawParameter::innerIndex))
            .toList();
    if (!keepsInnerLists(items.getFirst().name)
        || items.stream().anyMatch(raw -> raw.innerIndex < 0)) {
      return flat(sorted);
    }
    return sorted.stream()
        .collect(Collectors.groupingBy(RawParameter::index, TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .map(inner -> "[" + flat(inner) + "]")
        .collect(Collectors.joining(",", "[", "]"));
  }

  private static String flat(List<RawParameter> items) {
    return items.stream()
        .map(item -> item.text.replaceAll("^\\[|]$", ""))
        .collect(Collectors.joining(","));
  }
}
