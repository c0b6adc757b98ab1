package dev.defocus.released;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** Copies of what the last release promised. */
final class Released {
  private static final JsonNode NUMBER = StringNode.valueOf("number");
  private static final JsonNode INTEGER = StringNode.valueOf("integer");

  private static final Pattern CODE_ROW = Pattern.compile("(?m)^\\| `[\\w-]+`( \\| \\d+)?");

  private Released() {}

  static Path file(String name) {
    return Path.of("src/test/resources/released", name);
  }

  /**
   * The paths at which a schema or a set of values has lost or narrowed something. It may gain keys
   * and choices, and its ranges may widen.
   */
  static List<String> losses(JsonNode released, JsonNode today) {
    return losses("", released, today).toList();
  }

  private static Stream<String> losses(String path, JsonNode was, JsonNode now) {
    if (was.isObject() && now.isObject()) {
      Stream<String> newLimits =
          now.propertyNames().stream()
              .filter(name -> isLimit(name) && !was.has(name) && !nowIncludes(name, was, now))
              .map(name -> path + "/" + name);
      return Stream.concat(
          newLimits,
          was.propertyNames().stream()
              .filter(name -> !name.matches("summary|examples"))
              .flatMap(name -> losses(path + "/" + name, was.get(name), now.path(name))));
    }
    String key = path.substring(path.lastIndexOf('/') + 1);
    boolean kept =
        switch (key) {
          case "description" -> codes(now).containsAll(codes(was));
          case "minimum", "exclusiveMinimum", "minItems", "minLength" ->
              now.isMissingNode() || now.asDouble() <= was.asDouble();
          case "maximum", "exclusiveMaximum", "maxItems", "maxLength" ->
              now.isMissingNode() || now.asDouble() >= was.asDouble();
          case "type" -> types(now).containsAll(types(was));
          default ->
              (was.isArray() && !was.isEmpty())
                  ? now.valueStream().toList().containsAll(was.valueStream().toList())
                  : was.equals(now);
        };
    return kept ? Stream.empty() : Stream.of(path);
  }

  /**
   * The codes in a description's table, each with its status if it has one. Other wording is free.
   */
  private static List<String> codes(JsonNode description) {
    return CODE_ROW.matcher(description.asString("")).results().map(MatchResult::group).toList();
  }

  /** Numbers include the whole ones. */
  private static List<JsonNode> types(JsonNode type) {
    return (type.isArray() ? type.valueStream() : Stream.of(type))
        .flatMap(one -> one.equals(NUMBER) ? Stream.of(one, INTEGER) : Stream.of(one))
        .toList();
  }

  /** Whether the new minimum only lets in the value that an exclusive one had kept out. */
  private static boolean nowIncludes(String limit, JsonNode was, JsonNode now) {
    return limit.equals("minimum") && now.get(limit).equals(was.get("exclusiveMinimum"));
  }

  private static boolean isLimit(String name) {
    return name.matches("(exclusiveM|m)(in|ax)(imum|Items|Length)|pattern|enum");
  }
}
