package dev.defocus.codec.metadata;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Converts dates between XMP's form, in which {@link Metadata} holds them, and older forms. */
public final class Dates {
  private static final String ZONE = "[+-]\\d\\d:\\d\\d";
  private static final Pattern EXIF =
      Pattern.compile("(?!0000)(\\d{4})[:-](\\d\\d)[:-](\\d\\d)[ T](\\d\\d:\\d\\d:\\d\\d)");
  private static final Pattern XMP =
      Pattern.compile(
          "(\\d{4})-(\\d\\d)-(\\d\\d)T(\\d\\d:\\d\\d)(:\\d\\d)?(?:\\.\\d+)?(Z|" + ZONE + ")?");
  private static final Pattern IPTC_DATE = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)");
  private static final Pattern IPTC_TIME =
      Pattern.compile("(\\d\\d)(\\d\\d)(\\d\\d)(?:([+-]\\d\\d)(\\d\\d))?");

  private Dates() {}

  /**
   * A date as EXIF and OpenEXR state it.
   *
   * @param local such as {@code 2026:05:17 14:30:00}
   * @param zone such as {@code +02:00}, or empty if it is unknown
   */
  public record Stated(String local, String zone) {}

  /** Nothing for the blanks or zeros of a camera whose clock was not set. */
  public static Optional<String> fromExif(Stated date) {
    Matcher local = EXIF.matcher(date.local);
    return local.matches()
        ? Optional.of(
            local.replaceFirst("$1-$2-$3T$4") + (date.zone.matches(ZONE) ? date.zone : ""))
        : Optional.empty();
  }

  /** Nothing for a date without a time, which EXIF cannot state. */
  public static Optional<Stated> toExif(String date) {
    Matcher parts = XMP.matcher(date);
    if (!parts.matches()) {
      return Optional.empty();
    }
    String seconds = Objects.requireNonNullElse(parts.group(5), ":00");
    String zone = Objects.requireNonNullElse(parts.group(6), "").replace("Z", "+00:00");
    return Optional.of(new Stated(parts.replaceFirst("$1:$2:$3 $4") + seconds, zone));
  }

  static Optional<String> fromIptc(String date, String time) {
    Matcher day = IPTC_DATE.matcher(date);
    Matcher clock = IPTC_TIME.matcher(time);
    String suffix =
        clock.matches()
            ? clock.replaceFirst(clock.group(4) == null ? "T$1:$2:$3" : "T$1:$2:$3$4:$5")
            : "";
    return day.matches() ? Optional.of(day.replaceFirst("$1-$2-$3") + suffix) : Optional.empty();
  }
}
