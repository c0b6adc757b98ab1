package dev.defocus.cli.console;

import dev.defocus.options.Route;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Spells the API's parameters as options of a command. */
public final class OptionNames {
  private static final Pattern CAPITAL = Pattern.compile("[A-Z]");

  /** A word that is followed by a value, or has a capital inside it, and is not quoted. */
  private static final Pattern MENTION =
      Pattern.compile("(?<![\\w'/-])([a-z][a-zA-Z]*(?==)|[a-z]+[A-Z][a-zA-Z]*)");

  /** The service's words for an uploaded map, such as "in a part named depth". */
  private static final Pattern PART =
      Pattern.compile("(?:in|as) a (?:multipart )?part named (depth|mask)");

  private OptionNames() {}

  /** Gives {@code --relative-radius} for {@code relativeRadius}. */
  public static String of(String parameter) {
    return "--" + CAPITAL.matcher(parameter).replaceAll("-$0").toLowerCase(Locale.ROOT);
  }

  /** A message of the service's, with the parameters that it plainly names spelt as options. */
  public static String within(String message) {
    return MENTION
        .matcher(PART.matcher(message).replaceAll("as --$1"))
        .replaceAll(word -> isParameter(word.group()) ? of(word.group()) : word.group())
        .replace("--depth or mask", "--depth or --mask")
        .replace("Send the bytes of an image", "Use an image")
        .replace(" on the server", "")
        .replace("Send --", "Use --")
        .replace("send --", "use --");
  }

  public static boolean isParameter(String word) {
    return Stream.of(Route.values()).anyMatch(route -> route.parameters().contains(word));
  }
}
