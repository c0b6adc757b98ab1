package dev.defocus.cli;

import dev.defocus.cli.console.OptionNames;
import dev.defocus.options.JsonOptions;
import dev.defocus.options.Parameters;
import dev.defocus.options.RawParameter;
import dev.defocus.options.Route;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.Stack;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Offers a route's parameters as options. Their values stay text, which the same binders parse and
 * check as in the service.
 */
final class ApiOptions {
  private static final Set<String> TRUTHS = Set.of("true", "false");

  private ApiOptions() {}

  private static List<String> names(Route route) {
    return route == Route.BLUR
        ? Stream.concat(route.parameters().stream(), Stream.of(JsonOptions.NAME)).toList()
        : route.parameters();
  }

  /** Adds an option for each parameter, which is spelt with hyphens or as in the API. */
  static void addTo(CommandSpec spec, Route route) {
    for (String name : names(route)) {
      spec.addOption(
          option(name)
              .names(Stream.of(OptionNames.of(name), "--" + name).distinct().toArray(String[]::new))
              .build());
    }
  }

  /**
   * Adds the same for the help, with one spelling and a description each. Reading the descriptions
   * takes too long to do for every call.
   */
  static void addDescribedTo(CommandSpec spec, Route route) {
    new Specification()
        .descriptions(route)
        .forEach(
            (name, description) -> {
              OptionSpec own = spec.findOption(OptionNames.of(name));
              if (own != null) {
                spec.remove(own);
              }
              if (own != null || names(route).contains(name)) {
                spec.addOption(
                    (own == null ? option(name) : own.toBuilder())
                        .description(description.replace("%", "%%"))
                        .build());
              }
            });
  }

  /** A repeated option reaches the binders with all its values, as a repeated parameter does. */
  private static OptionSpec.Builder option(String name) {
    var option =
        OptionSpec.builder(OptionNames.of(name))
            .type(List.class)
            .auxiliaryTypes(String.class)
            .paramLabel("VALUE");
    return RawParameter.isFlag(name)
        ? option.arity("0..1").paramLabel("true|false").preprocessor(ApiOptions::supplyTrue)
        : option.arity("1");
  }

  /** A flag that stands alone is true, and must not take a file's name after it as its value. */
  private static boolean supplyTrue(
      Stack<String> rest, CommandSpec command, ArgSpec flag, Map<String, Object> info) {
    boolean attached = "=".equals(info.get("separator"));
    if (!attached && (rest.isEmpty() || !TRUTHS.contains(rest.peek().toLowerCase(Locale.ROOT)))) {
      rest.push("true");
    }
    return false;
  }

  /** The options that were given, as the parameters of a route that has all of them. */
  static Parameters parameters(ParseResult call, Route route) {
    var parameters = new Parameters(route);
    for (String name : names(route)) {
      for (String text : call.<List<String>>matchedOptionValue(OptionNames.of(name), List.of())) {
        parameters.add(RawParameter.Source.QUERY, name, text);
      }
    }
    return parameters;
  }
}
