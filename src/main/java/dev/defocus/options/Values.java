package dev.defocus.options;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Parses the text of one parameter. Each parser throws {@link Invalid} with what it expected. */
public final class Values {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++(\\.\\d*+)?|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[+-]?\\d++,\\d++");
  private static final Pattern HEX_COLOUR = Pattern.compile("#?(\\p{XDigit}{6}|\\p{XDigit}{3})");
  private static final Pattern PADDING = Pattern.compile("^[\\s\\p{Z}\\x{FEFF}\\x{200B}]++");
  private static final int MAX_QUOTED = 40;

  private Values() {}

  /** A value that will not do. The message completes a sentence that starts with the name. */
  static final class Invalid extends RuntimeException {
    Invalid(String expected, String text, String advice) {
      super("must be " + expected + ", not " + quote(text) + "." + advice);
    }

    Invalid(String expected, String text) {
      this(expected, text, "");
    }
  }

  static Function<String, Double> number(double min, double max) {
    return text -> inRange(text, min, max, "a number from " + plain(min) + " to " + plain(max));
  }

  /** Parses a number, or the word auto, for which it gives nothing. */
  static Function<String, Optional<Double>> autoOr(double min, double max) {
    String expected = "auto or a number from " + plain(min) + " to " + plain(max);
    return text -> isAuto(text) ? Optional.empty() : Optional.of(inRange(text, min, max, expected));
  }

  static boolean isAuto(String text) {
    return text.equalsIgnoreCase("auto");
  }

  static Function<String, Integer> integer(int min, int max) {
    return text -> {
      String expected = "a whole number from " + min + " to " + max;
      double value = inRange(text, min, max, expected);
      if (value != Math.rint(value)) {
        throw new Invalid(expected, text);
      }
      return (int) value;
    };
  }

  /** Numbers with commas between them, with or without JSON's brackets around. */
  static Function<String, List<Double>> numbers(int fewest, int most, double min, double max) {
    return text -> {
      String[] items = text.replaceAll("^\\[|]$", "").split(",", -1);
      if (items.length < fewest || items.length > most) {
        throw new Invalid(
            (fewest == most ? fewest : fewest + " to " + most) + " numbers separated by commas",
            text,
            " That is " + items.length + ".");
      }
      return Arrays.stream(items)
          .map(
              item ->
                  inRange(
                      trim(item),
                      min,
                      max,
                      "a list of numbers from " + plain(min) + " to " + plain(max)))
          .toList();
    };
  }

  static <E extends Enum<E>> Function<String, E> word(Class<E> type) {
    return word(List.of(type.getEnumConstants()), Values::wordFor, Values::wordFor);
  }

  /** Parses a choice by its name or its alias, in any letter case. */
  static <T> Function<String, T> word(
      List<T> choices, Function<T, String> name, Function<T, String> alias) {
    return text -> {
      String word = text.toLowerCase(Locale.ROOT);
      return choices.stream()
          .filter(choice -> name.apply(choice).equals(word) || alias.apply(choice).equals(word))
          .findFirst()
          .orElseThrow(
              () ->
                  new Invalid(
                      "one of " + choices.stream().map(name).collect(Collectors.joining(", ")),
                      text));
    };
  }

  public static List<String> words(Class<? extends Enum<?>> type) {
    return Arrays.stream(type.getEnumConstants()).map(Values::wordFor).toList();
  }

  public static String wordFor(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** Parses true or false, also in the spellings of check boxes and shells. */
  public static boolean truth(String text) {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "1", "yes", "on" -> true;
      case "false", "0", "no", "off" -> false;
      default -> throw new Invalid("true or false", text);
    };
  }

  /** A colour as CSS writes it in hex, to 0xRRGGBB. */
  static int colour(String text) {
    Matcher hex = HEX_COLOUR.matcher(text);
    if (!hex.matches()) {
      throw new Invalid("a hex colour such as ffffff", text);
    }
    return Integer.parseInt(
        hex.group(1).length() == 3 ? hex.group(1).replaceAll("\\w", "$0$0") : hex.group(1), 16);
  }

  /** Drops surrounding spaces, the invisible ones that pasted text brings included. */
  static String trim(String text) {
    String reversed =
        new StringBuilder(PADDING.matcher(text).replaceFirst("")).reverse().toString();
    return new StringBuilder(PADDING.matcher(reversed).replaceFirst("")).reverse().toString();
  }

  /** A caller's text, short and printable, for use in a message. */
  public static String quote(String text) {
    return "'" + shorten(text) + "'";
  }

  /** A caller's text, cut short and with its control characters replaced. */
  public static String shorten(String text) {
    String shown = text.length() > MAX_QUOTED ? text.substring(0, MAX_QUOTED) + "..." : text;
    return shown.replaceAll("\\p{C}", "?");
  }

  private static double inRange(String text, double min, double max, String expected) {
    if (DECIMAL_COMMA.matcher(text).matches()) {
      throw new Invalid(
          expected, text, " Decimals take a point: write " + shorten(text).replace(',', '.') + ".");
    }
    double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    if (!(value >= min && value <= max)) {
      throw new Invalid(expected, text);
    }
    // Adding zero turns -0 into 0, so that the two count as one value.
    return value + 0.0;
  }

  /** A number without an exponent or trailing zeros. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
