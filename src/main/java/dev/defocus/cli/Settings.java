package dev.defocus.cli;

import dev.defocus.cli.files.UsageException;
import dev.defocus.codec.format.AnimationLimits;
import dev.defocus.codec.format.MetadataLimit;
import dev.defocus.engine.Strategy;
import dev.defocus.estimate.model.ModelFolder;
import dev.defocus.options.Values;
import dev.defocus.service.job.Limits;
import dev.defocus.service.job.Switches;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads those of the service's settings that bear on a command, without the framework that reads
 * them for the service. Each is a system property or an environment variable.
 */
record Settings(Map<String, String> environment) {
  /** No client waits for a command, so its deadline serves only to end a decoder that hangs. */
  private static final Duration DEADLINE = Duration.ofHours(1);

  private static final Pattern AMOUNT = Pattern.compile("(\\d{1,15})\\s*([a-z]*)");
  private static final Map<String, Long> BYTES =
      Map.of("", 1L, "b", 1L, "kb", 1L << 10, "mb", 1L << 20, "gb", 1L << 30, "tb", 1L << 40);
  private static final Map<String, Long> MILLISECONDS =
      Map.of("ms", 1L, "", 1000L, "s", 1000L, "m", 60_000L, "h", 3_600_000L, "d", 86_400_000L);

  Limits limits() {
    try {
      return new Limits(
          get("max-pixels", Long::parseLong, Limits.DEFAULT_MAX_PIXELS),
          get("max-work", Double::parseDouble, 0.0),
          get("threads", Integer::parseInt, 0),
          get("pixel-memory", text -> amount(text, BYTES), 0L),
          // A command starts no more jobs than it has threads, so its queue needs no limit.
          Integer.MAX_VALUE,
          get("deadline", Settings::duration, DEADLINE),
          get(
              "max-metadata-size",
              text -> new MetadataLimit(amount(text, BYTES)),
              MetadataLimit.DEFAULT),
          new AnimationLimits(
              get("max-frames", Integer::parseInt, AnimationLimits.DEFAULT.frames()),
              get(
                  "max-animation-size",
                  text -> amount(text, BYTES),
                  AnimationLimits.DEFAULT.bytes())));
    } catch (IllegalArgumentException e) {
      throw new UsageException("The settings are wrong: " + e.getMessage() + ".");
    }
  }

  Switches switches() {
    return new Switches(
        get("native-codecs", Values::truth, true),
        get("isolate-codecs", Values::truth, true),
        get("engine", text -> Strategy.valueOf(text.toUpperCase(Locale.ROOT)), Strategy.AUTO),
        ModelFolder.of(text("models"), environment));
  }

  private <T> T get(String name, Function<String, T> parser, T usual) {
    String text = text(name);
    try {
      return text.isEmpty() ? usual : parser.apply(text.toLowerCase(Locale.ROOT));
    } catch (RuntimeException e) {
      throw new UsageException(
          "The setting %s cannot be %s.".formatted(variable(name), Values.quote(text)));
    }
  }

  private String text(String name) {
    return System.getProperty("defocus." + name, environment.getOrDefault(variable(name), ""))
        .strip();
  }

  private static String variable(String name) {
    return "DEFOCUS_" + name.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  private static Duration duration(String text) {
    return text.startsWith("p")
        ? Duration.parse(text)
        : Duration.ofMillis(amount(text, MILLISECONDS));
  }

  private static long amount(String text, Map<String, Long> units) {
    Matcher amount = AMOUNT.matcher(text);
    Long unit = amount.matches() ? units.get(amount.group(2)) : null;
    if (unit == null) {
      throw new IllegalArgumentException(text);
    }
    return Math.multiplyExact(Long.parseLong(amount.group(1)), unit);
  }
}
