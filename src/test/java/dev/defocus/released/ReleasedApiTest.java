package dev.defocus.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openapitools.openapidiff.core.OpenApiCompare;
import tools.jackson.databind.JsonNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** Today's specification must allow all that the released one did. */
class ReleasedApiTest {
  /** The library sees the types of a 3.1 document only if it is read as 3.0. */
  private static String read(Path file) throws IOException {
    return Files.readString(file).replace("openapi: 3.1.0", "openapi: 3.0.3");
  }

  private static boolean keepsTheRelease(String specification) throws IOException {
    String released = read(Released.file("openapi.yaml"));
    var yaml = new YAMLMapper();
    // The library passes over defaults, and over optional parts and fields that have gone.
    JsonNode was = yaml.readTree(released);
    JsonNode now = yaml.readTree(specification);
    dropLiftedTypes(was, now);
    return OpenApiCompare.fromContents(yaml.writeValueAsString(was), specification).isCompatible()
        && Released.losses(was, now).isEmpty();
  }

  /** An input that has no type any more takes all that it did, which the library does not see. */
  private static void dropLiftedTypes(JsonNode was, JsonNode now) {
    for (String name : was.propertyNames()) {
      if (name.matches("schema|items") && now.has(name) && !now.get(name).has("type")) {
        List<String> lifted =
            Stream.of("type", "format", "minimum", "maximum")
                .filter(key -> !now.get(name).has(key))
                .toList();
        was.withObject(name).remove(lifted);
      } else if (!name.equals("responses")) {
        dropLiftedTypes(was.get(name), now.path(name));
      }
    }
  }

  @Test
  void nothingIsDroppedOrNarrowed() throws IOException {
    assertThat(keepsTheRelease(read(Path.of("api-spec/openapi.yaml")))).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a route | /v1/kernel/preview: | /v1/preview:
          a parameter | name: focusRange | name: range
          a word | [mirror, clamp, wrap] | [mirror, clamp]
          a maximum | minimum: 0, maximum: 1000} | minimum: 0, maximum: 500}
          a minimum | minimum: 32 | minimum: 64
          a list's length | maxItems: 256 | maxItems: 128
          a type | type: number, format: double, minimum: 0.25 | type: integer, minimum: 0.25
          a default | default: 90 | default: 85
          a pattern | {3}){1,2} | {3}){2}
          a part made necessary | required: [image] | required: [image, depth]
          a part | `mask:` | `matte:`
          an answer's type | image/tiff: | image/avif:
          an answer's header | Defocus-Warning: | Warning:
          an answer's field | horizontalTaps: | rowTaps:
          a field made optional | required: [pass, stop] | required: [pass]
          a way to send a key | name: X-API-Key | name: X-Key
          """)
  @Tag("slow")
  void aBreakIsFound(String what, String before, String after) throws IOException {
    String released = read(Released.file("openapi.yaml"));
    assertThat(released).contains(before);
    assertThat(keepsTheRelease(released.replace(before, after))).as(what).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"`frames-dropped` |, `frames-lost` |", "`busy` | 429, `busy` | 503"})
  void aChangedCodeIsFound(String before, String after) throws IOException {
    String today = read(Path.of("api-spec/openapi.yaml"));
    var yaml = new YAMLMapper();
    assertThat(Released.losses(yaml.readTree(today), yaml.readTree(today.replace(before, after))))
        .hasSize(1);
  }

  @Test
  void anAdditionIsNoBreak() throws IOException {
    String wider =
        read(Released.file("openapi.yaml"))
            .replace("clamp, wrap]", "clamp, wrap, black]")
            .replace("minimum: 32", "minimum: 16");
    assertThat(keepsTheRelease(wider)).isTrue();
  }
}
