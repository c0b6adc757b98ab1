package dev.defocus.options;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.service.job.WarningOptions;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads how a caller wants warnings treated. */
final class WarningBinder {
  static final List<String> NAMES = List.of("strict", "ignoreWarnings");

  private WarningBinder() {}

  /** Call it after the other binders, whose warnings it passes on. */
  static WarningOptions bind(Parameters given) {
    return new WarningOptions(
        given.get("strict", Values::truth).orElse(false),
        given.get("ignoreWarnings", WarningBinder::codes).orElse(Set.of()),
        given.warnings());
  }

  /** An unknown code is an error, since a misspelt one would otherwise go unnoticed. */
  private static Set<WarningCode> codes(String text) {
    return Stream.of(text.replaceAll("[\\[\\]\"']", "").split(",", -1))
        .map(Values::trim)
        .filter(code -> !code.isEmpty())
        .map(WarningBinder::code)
        .collect(Collectors.toUnmodifiableSet());
  }

  private static WarningCode code(String text) {
    return Stream.of(WarningCode.values())
        .filter(known -> known.code().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () -> new Values.Invalid("warning codes separated by commas", text, advice(text)));
  }

  private static String advice(String unknown) {
    return Suggestions.closest(
            unknown, Stream.of(WarningCode.values()).map(WarningCode::code).toList())
        .map(code -> " Did you mean " + code + "?")
        .orElse(" The codes are listed in /openapi.yaml.");
  }
}
