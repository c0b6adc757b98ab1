package dev.defocus.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads parameters from a JSON object, in UTF-8, UTF-16 or UTF-32. */
public final class JsonOptions {
  public static final String NAME = "options";

  /**
   * Trailing tokens are allowed because each value is read as a tree from the middle of the stream.
   */
  private static final JsonMapper JSON =
      JsonMapper.builder().disable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).build();

  private static final List<String> COMPONENT_FIELDS =
      List.of("envelope", "frequency", "cosine", "sine");
  private static final String EXAMPLE = "options must be one JSON object, such as {\"radius\": 24}";

  private JsonOptions() {}

  public static void read(byte[] json, Parameters into) {
    if (into.rejectIfObjectText(NAME, new String(json, UTF_8))) {
      return;
    }
    // Streamed, so that a repeated key reaches the check for conflicting values.
    try (JsonParser parser = JSON.createParser(json)) {
      JsonToken first = parser.nextToken();
      if (first == JsonToken.START_OBJECT) {
        for (String name = parser.nextName(); name != null; name = parser.nextName()) {
          parser.nextToken();
          JsonNode value = parser.readValueAsTree();
          boolean boxes = RawParameter.keepsInnerLists(name);
          // A null is plainly absent, where an empty text in place of boxes gets a warning.
          if (!boxes || (value != null && !value.isNull())) {
            into.add(RawParameter.Source.OPTIONS, name, text(value, boxes));
          }
        }
      }
      if (first != null && (first != JsonToken.START_OBJECT || parser.nextToken() != null)) {
        into.reject(NAME, EXAMPLE + ".");
      }
    } catch (JacksonException e) {
      var at = e.getLocation();
      into.reject(
          NAME,
          EXAMPLE
              + ", but it is not valid JSON"
              + (at == null
                  ? "."
                  : " at line " + at.getLineNr() + ", column " + at.getColumnNr() + "."));
    }
  }

  /** The value as it would be written in a query. Lists are flattened, unless {@code nested}. */
  private static String text(@Nullable JsonNode value, boolean nested) {
    if (value == null || value.isNull()) {
      return "";
    }
    if (value.isArray()) {
      String items =
          value.valueStream().map(item -> text(item, nested)).collect(Collectors.joining(","));
      return nested ? "[" + items + "]" : items;
    }
    // Components as /v1/kernel gives them can be sent back as coefficients.
    if (value.isObject()
        && value.size() == COMPONENT_FIELDS.size()
        && COMPONENT_FIELDS.stream().allMatch(value::has)) {
      return COMPONENT_FIELDS.stream()
          .map(field -> text(value.get(field), false))
          .collect(Collectors.joining(","));
    }
    return value.isString() ? value.stringValue() : value.toString();
  }
}
