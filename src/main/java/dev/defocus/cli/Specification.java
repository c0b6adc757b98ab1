package dev.defocus.cli;

import static java.util.Objects.requireNonNull;

import dev.defocus.cli.console.OptionNames;
import dev.defocus.options.Route;
import dev.defocus.options.Values;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.yaml.snakeyaml.Yaml;

/** Reads from the OpenAPI specification what a route's parameters and files mean. */
final class Specification {
  private static final Pattern CODE = Pattern.compile("`([^`]*)`");

  private final Map<?, ?> root;

  Specification() {
    try (InputStream in =
        requireNonNull(Specification.class.getResourceAsStream("/api-spec/openapi.yaml"))) {
      root = new Yaml().load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The help for each of a route's parameters and parts, by name, in the specification's order. */
  Map<String, String> descriptions(Route route) {
    // Each path has one method.
    var operation = (Map<?, ?>) at(root, "paths", route.path()).values().iterator().next();
    Map<String, String> all = new LinkedHashMap<>();
    if (operation.get("parameters") instanceof List<?> references) {
      for (Object reference : references) {
        String pointer = String.valueOf(((Map<?, ?>) reference).get("$ref"));
        Map<?, ?> parameter = at(root, pointer.substring("#/".length()).split("/"));
        all.put(
            String.valueOf(parameter.get("name")),
            sentences(parameter) + allowed(at(parameter, "schema")));
      }
    }
    at(operation, "requestBody", "content", "multipart/form-data", "schema", "properties")
        .forEach((name, part) -> all.put(String.valueOf(name), sentences((Map<?, ?>) part)));
    return all;
  }

  /** The description as plain text, in which the parameters that it names are spelt as options. */
  private static String sentences(Map<?, ?> described) {
    List<?> ownWords =
        at(described, "schema").get("enum") instanceof List<?> words ? words : List.of();
    return CODE.matcher(String.valueOf(described.get("description")))
        .replaceAll(
            code ->
                Matcher.quoteReplacement(
                    ownWords.contains(code.group(1)) ? code.group(1) : asOption(code.group(1))));
  }

  private static String asOption(String code) {
    if (OptionNames.isParameter(code)) {
      return OptionNames.of(code);
    }
    return code.matches("\\w+=\\S+") ? OptionNames.within(code) : code;
  }

  private static String allowed(Map<?, ?> schema) {
    List<String> facts = new ArrayList<>();
    if (schema.get("enum") instanceof List<?> words) {
      facts.add(words.stream().map(String::valueOf).collect(Collectors.joining(" | ")));
    } else if (schema.get("minimum") instanceof Number least
        && schema.get("maximum") instanceof Number most) {
      facts.add(Values.plain(least.doubleValue()) + " to " + Values.plain(most.doubleValue()));
    }
    if (schema.containsKey("default")) {
      facts.add("default " + schema.get("default"));
    }
    return facts.isEmpty() ? "" : " [" + String.join("; ", facts) + "]";
  }

  /** The object at a path of keys, which is empty if there is none. */
  private static Map<?, ?> at(Map<?, ?> start, String... keys) {
    Map<?, ?> node = start;
    for (String key : keys) {
      node = node.get(key) instanceof Map<?, ?> next ? next : Map.of();
    }
    return node;
  }
}
