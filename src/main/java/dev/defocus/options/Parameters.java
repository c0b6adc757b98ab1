package dev.defocus.options;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.Violation;
import dev.defocus.diagnostics.Warning;
import dev.defocus.diagnostics.WarningCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A request's parameters, from wherever they were sent. Faults are collected, not thrown, so that
 * one answer lists them all.
 */
public final class Parameters {
  /** The most parameters in a request, which is enough to send every list a number at a time. */
  public static final int MAX_ENTRIES = 1500;

  /** The most characters in all values together. The longest lists come to about a third of it. */
  private static final int MAX_CHARACTERS = 96 << 10;

  private static final int MAX_VIOLATIONS = 200;

  /**
   * Parameters that clients add by themselves: a form's encoding, and jQuery's guard against
   * caches.
   */
  private static final Set<String> ADDED_BY_CLIENTS = Set.of("_charset_", "_");

  private final Route route;
  private final Map<String, List<RawParameter>> given = new HashMap<>();
  private final Set<String> emptyTexts = new HashSet<>();
  private final Set<String> emptyLists = new HashSet<>();
  private final List<Warning> warnings = new ArrayList<>();
  private final Set<Violation> violations = new LinkedHashSet<>();

  /** The faults of unknown parameters that there is no advice about, each with its quoted name. */
  private final Map<Violation, String> unadvised = new LinkedHashMap<>();

  private int entries;
  private long characters;

  public Parameters(Route route) {
    this.route = route;
  }

  /** Takes one parameter. Throws at once if the request has more of them than it may hold. */
  public void add(RawParameter.Source source, String key, String text) {
    var sent = RawParameter.of(source, Values.trim(key), Values.trim(text));
    String name = sent.name();
    if (++entries > MAX_ENTRIES || violations.size() > MAX_VIOLATIONS) {
      throw new BadRequestException(
          "options", "The request has too many parameters. Send each once.");
    }
    characters += sent.text().length();
    if (characters > MAX_CHARACTERS) {
      throw new BadRequestException(
          Values.shorten(name),
          "The parameters are longer than "
              + MAX_CHARACTERS
              + " characters in all. Send each once.");
    }
    if (name.equals(JsonOptions.NAME)) {
      JsonOptions.read(sent.text().getBytes(UTF_8), this);
    } else if (route.parameters().contains(name)) {
      if (sent.text().isEmpty()) {
        emptyTexts.add(name);
      } else if (sent.isEmptyListOfBoxes()) {
        emptyLists.add(name);
      } else if (!rejectIfObjectText(name, sent.text())) {
        given.computeIfAbsent(name, _ -> new ArrayList<>()).add(sent);
      }
    } else if (!ADDED_BY_CLIENTS.contains(name) && !rejectIfObjectText("options", name)) {
      rejectUnknown(name);
    }
  }

  private void rejectUnknown(String name) {
    Optional<String> advice = Suggestions.forUnknown(name, route);
    var fault =
        new Violation(
            Values.shorten(name),
            "Unknown parameter " + Values.quote(name) + "." + advice.map(" "::concat).orElse(""));
    violations.add(fault);
    if (advice.isEmpty()) {
      unadvised.put(fault, Values.quote(name));
    }
  }

  /** Rejects text such as {@code [object Object]}, and says whether it did. */
  boolean rejectIfObjectText(String name, String text) {
    boolean stringified = text.startsWith("[object ");
    if (stringified) {
      reject(
          name,
          name
              + " came as the text "
              + Values.quote(text)
              + ", which JavaScript makes of an object. Send numbers and words, through"
              + " URLSearchParams or JSON.stringify.");
    }
    return stringified;
  }

  public boolean has(String name) {
    return given.containsKey(name);
  }

  /** Whether the parameter was sent as no text at all, which {@link #has} does not count. */
  boolean cameAsEmptyText(String name) {
    return emptyTexts.contains(name);
  }

  /** Whether a list of boxes was sent as {@code []}, which {@link #has} does not count. */
  boolean cameAsEmptyList(String name) {
    return emptyLists.contains(name);
  }

  void warn(WarningCode code, String detail) {
    warnings.add(new Warning(code, detail));
  }

  List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  /** The parsed value, or nothing if it is absent or at fault. */
  <T> Optional<T> get(String name, Function<String, T> parser) {
    List<String> sent = RawParameter.values(given.getOrDefault(name, List.of()));
    try {
      List<T> values = sent.stream().map(parser).distinct().toList();
      if (values.size() <= 1) {
        return values.stream().findFirst();
      }
      reject(
          name,
          name
              + " was given different values: "
              + sent.stream().distinct().map(Values::quote).collect(Collectors.joining(" and "))
              + ". Send one.");
    } catch (Values.Invalid e) {
      reject(name, name + " " + e.getMessage());
    }
    return Optional.empty();
  }

  public void reject(String name, String detail) {
    violations.add(new Violation(name, detail));
  }

  /** Rejects those of the names that were sent, as having no effect in the stated case. */
  void rejectUnused(String when, String... names) {
    for (String name : names) {
      if (has(name)) {
        reject(name, name + " has no effect " + when + ". Leave it out.");
      }
    }
  }

  /**
   * Rejects a parameter as having no effect, unless it has its default. Generated clients send
   * every default that the specification states.
   */
  <T> void rejectUnlessDefault(String when, String name, Function<String, T> parser, T usual) {
    if (!get(name, parser).orElse(usual).equals(usual)) {
      rejectUnused(when, name);
    }
  }

  /** Rejects all but the first of the names that were sent. */
  void allowOneOf(String... names) {
    allowOneOf(Stream.of(names).filter(this::has).toList());
  }

  /** Rejects all but the first of these parameters or parts. */
  void allowOneOf(List<String> sent) {
    sent.stream()
        .skip(1)
        .forEach(
            name ->
                reject(
                    name,
                    sent.getFirst() + " and " + name + " exclude one another. Send one of them."));
  }

  /** Throws if anything was rejected. */
  public void check() {
    check(ErrorCode.INVALID_PARAMETER);
  }

  /** Throws if anything was rejected, with this code if only one thing was. */
  void check(ErrorCode ifAlone) {
    if (!violations.isEmpty()) {
      throw new BadRequestException(
          violations.size() == 1 ? ifAlone : ErrorCode.INVALID_PARAMETER,
          summary(),
          List.copyOf(violations));
    }
  }

  /** Every fault's sentences, except that the unknown parameters without advice share theirs. */
  private String summary() {
    List<String> sentences = new ArrayList<>();
    violations.stream()
        .filter(fault -> !unadvised.containsKey(fault))
        .forEach(fault -> sentences.add(fault.detail()));
    if (!unadvised.isEmpty()) {
      sentences.add(
          "Unknown parameter%s %s."
              .formatted(unadvised.size() > 1 ? "s" : "", String.join(", ", unadvised.values())));
      sentences.add(Suggestions.general(route));
    }
    return String.join(" ", sentences);
  }
}
