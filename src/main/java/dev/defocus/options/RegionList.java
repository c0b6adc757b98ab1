package dev.defocus.options;

import dev.defocus.lens.optics.Box;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Parses regions that are written as numbers, as lists of four numbers or as JSON objects. */
final class RegionList {
  /** A box's numbers by name, in the order that they have in a list. */
  static final List<String> FIELDS = List.of("x", "y", "width", "height");

  private static final int MAX_REGIONS = 256;
  private static final double MAX_PIXELS = 1e7;
  private static final double MAX_FRACTION = 10;
  private static final String EXPECTED = "x,y,width,height for each region";

  /** A list in brackets with no list inside it. */
  private static final Pattern INNER_LIST = Pattern.compile("\\[([^\\[\\]]*+)]");

  /** A class of its own, so that Jackson loads only if regions come as objects. */
  private static final class Json {
    static final JsonMapper MAPPER =
        JsonMapper.builder().enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION).build();
  }

  private RegionList() {}

  /**
   * The boxes, including those without area, so that warnings can count them as the caller does.
   */
  static List<Box> parse(String text, boolean relative) {
    String flat = flatten(text.contains("{") ? objectsAsLists(text) : text);
    long count = flat.chars().filter(letter -> letter == ',').count() + 1;
    if (count % 4 != 0 || count > 4 * MAX_REGIONS) {
      throw new Values.Invalid(
          "x,y,width,height for each of up to " + MAX_REGIONS + " regions",
          text,
          count % 4 == 0
              ? " That is " + count / 4 + " regions."
              : " That is " + count + " numbers.");
    }
    double most = relative ? MAX_FRACTION : MAX_PIXELS;
    List<Double> numbers = Values.numbers(4, 4 * MAX_REGIONS, -most, most).apply(flat);
    List<Box> boxes = new ArrayList<>();
    for (int i = 0; i < numbers.size(); i += 4) {
      var box = new Box(numbers.get(i), numbers.get(i + 1), numbers.get(i + 2), numbers.get(i + 3));
      if (box.width() < 0 || box.height() < 0) {
        throw new Values.Invalid(
            "regions with a width and a height of 0 or more",
            text,
            " See region " + (i / 4 + 1) + ".");
      }
      boxes.add(box);
    }
    if (!relative
        && numbers.stream().allMatch(number -> number <= 1)
        && numbers.stream().anyMatch(number -> number % 1 != 0)) {
      throw new Values.Invalid("in pixels", text, " For fractions, use relativeRegions.");
    }
    return boxes;
  }

  private static String flatten(String text) {
    Matcher inner = INNER_LIST.matcher(text);
    while (inner.find()) {
      int numbers = inner.group(1).isBlank() ? 0 : inner.group(1).split(",", -1).length;
      // Two pairs are the usual way to write two corners, which would make the wrong box.
      if (numbers != 4 && inner.group().length() < text.length()) {
        throw new Values.Invalid(
            EXPECTED,
            text,
            " An inner list has "
                + numbers
                + " numbers, and needs 4. For two corners, send the first and then the size.");
      }
    }
    return text.replaceAll("[\\[\\]]", "");
  }

  private static String objectsAsLists(String text) {
    try {
      return Json.MAPPER
          .readTree(text.startsWith("[") ? text : "[" + text + "]")
          .valueStream()
          .map(item -> item.isObject() ? asList(item, text) : item.toString())
          .collect(Collectors.joining(",", "[", "]"));
    } catch (JacksonException e) {
      throw new Values.Invalid(EXPECTED, text, " Objects must be valid JSON, with each name once.");
    }
  }

  /** Other fields are ignored, since detectors add a score or a label. */
  private static String asList(JsonNode object, String text) {
    List<String> numbers = new ArrayList<>();
    for (String field : FIELDS) {
      JsonNode value = object.path(field);
      // Text such as "20" is a number too, but a comma in it would shift the numbers after it.
      if (!value.isNumber() && !(value.isString() && value.asString().matches("[^,\\[\\]]+"))) {
        throw new Values.Invalid(EXPECTED, text, " An object has no number named " + field + ".");
      }
      numbers.add(value.asString());
    }
    return "[" + String.join(",", numbers) + "]";
  }
}
