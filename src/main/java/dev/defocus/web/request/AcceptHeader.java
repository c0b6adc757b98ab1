package dev.defocus.web.request;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.options.Accepted;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Reads which image formats a client takes. */
public final class AcceptHeader {
  /** The formats for {@code format=auto}, with that of the smaller files first. */
  private static final List<String> COMPACT = List.of("avif", "webp");

  private AcceptHeader() {}

  /**
   * The formats that the header allows, best first. If it allows none, all: many clients send
   * {@code application/json} out of habit, and would rather have their picture than a 406.
   */
  public static Accepted formats(HttpServletRequest request, List<OutputFormat> writable) {
    List<MediaType> ranges = ranges(request);
    List<OutputFormat> accepted =
        writable.stream()
            .filter(format -> quality(format, ranges) > 0)
            .sorted(
                Comparator.<OutputFormat>comparingDouble(format -> -quality(format, ranges))
                    // Of formats that are liked equally, those that lose transparency come last.
                    .thenComparing(format -> !format.holds(OutputFormat.Feature.ALPHA)))
            .toList();
    List<OutputFormat> compact =
        accepted.stream()
            .filter(format -> COMPACT.contains(format.word()) && isNamed(format, ranges))
            .sorted(
                Comparator.<OutputFormat>comparingDouble(format -> -quality(format, ranges))
                    .thenComparingInt(format -> COMPACT.indexOf(format.word())))
            .toList();
    return new Accepted(accepted.isEmpty() ? writable : accepted, compact);
  }

  /** A wildcard proves nothing, since browsers send it whatever they can show. */
  private static boolean isNamed(OutputFormat format, List<MediaType> ranges) {
    return ranges.stream().anyMatch(MediaType.valueOf(format.mediaType())::equalsTypeAndSubtype);
  }

  private static List<MediaType> ranges(HttpServletRequest request) {
    try {
      return MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
    } catch (InvalidMediaTypeException unreadable) {
      return List.of();
    }
  }

  /** The most specific range that includes the format decides. */
  private static double quality(OutputFormat format, List<MediaType> ranges) {
    return ranges.stream()
        .filter(range -> range.includes(MediaType.valueOf(format.mediaType())))
        .min(
            Comparator.comparing(MediaType::isWildcardType)
                .thenComparing(MediaType::isWildcardSubtype))
        .map(MediaType::getQualityValue)
        .orElse(0.0);
  }
}
