package dev.defocus.web.request;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
  /** Enough for every list at its longest, a number at a time. */
  static final int MAX_ENTRIES = 1500;

  private static final int MAX_VIOLATIONS = 200;

  /** A form's statement of its encoding, and jQuery's guard against caches. */
  private static final Set<String> ADDED_BY_CLIENTS = Set.of("_charset_", "_");

  private final Route route;
  private final Map<String, List<RawParameter>> given = new HashMap<>();
  private final Set<Violation> violations = new LinkedHashSet<>();
  private int entries;

  private Parameters(Route route) {
    this.route = route;
  }

  /**
   * Starts with the query. The servlet's own parser would eat a raw body that looks like a form.
   */
  public static Parameters fromQuery(Route route, HttpServletRequest request) {
    var parameters = new Parameters(route);
    for (String pair : Objects.requireNonNullElse(request.getQueryString(), "").split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (!pair.isEmpty()) {
        parameters.addEncoded(parts[0], parts.length > 1 ? parts[1] : "");
      }
    }
    return parameters;
  }

  private void addEncoded(String name, String text) {
    try {
      // No value has a space after an exponent's e, so that plus sign was meant as one.
      add(
          RawParameter.Source.QUERY,
          URLDecoder.decode(name, UTF_8),
          URLDecoder.decode(text.replaceAll("(?<=\\d[eE])\\+", "%2B"), UTF_8));
    } catch (IllegalArgumentException e) {
      reject(
          Values.shorten(name),
          "The query has a broken percent sign at "
              + Values.quote(name + "=" + text)
              + ". Write % as %25.");
    }
  }

  void add(RawParameter.Source source, String key, String text) {
    var sent = RawParameter.of(source, Values.trim(key), Values.trim(text));
    String name = sent.name();
    if (++entries > MAX_ENTRIES || violations.size() > MAX_VIOLATIONS) {
      throw new BadRequestException(
          "options", "The request has too many parameters. Send each once.");
    }
    if (name.equals(JsonOptions.NAME)) {
      JsonOptions.read(sent.text().getBytes(UTF_8), this);
    } else if (route.parameters().contains(name)) {
      if (!sent.text().isEmpty() && !rejectIfObjectText(name, sent.text())) {
        given.computeIfAbsent(name, _ -> new ArrayList<>()).add(sent);
      }
    } else if (!ADDED_BY_CLIENTS.contains(name) && !rejectIfObjectText("options", name)) {
      reject(
          Values.shorten(name),
          "Unknown parameter " + Values.quote(name) + ". " + Suggestions.forUnknown(name, route));
    }
  }

  boolean rejectIfObjectText(String name, String text) {
    boolean slip = text.startsWith("[object ");
    if (slip) {
      reject(
          name,
          name
              + " came as the text "
              + Values.quote(text)
              + ", which JavaScript makes of an object. Send numbers and words, through"
              + " URLSearchParams or JSON.stringify.");
    }
    return slip;
  }

  boolean has(String name) {
    return given.containsKey(name);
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

  void reject(String name, String detail) {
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
    if (!violations.isEmpty()) {
      throw new BadRequestException(List.copyOf(violations));
    }
  }
}
