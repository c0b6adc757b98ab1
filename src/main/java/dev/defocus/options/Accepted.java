package dev.defocus.options;

import dev.defocus.codec.format.OutputFormat;
import java.util.List;

/**
 * The formats that a caller takes if it names none in a parameter. Both lists have the best first.
 *
 * @param allowed all that will do
 * @param compact those of them that the caller names outright and that {@code format=auto} gives
 */
public record Accepted(List<OutputFormat> allowed, List<OutputFormat> compact) {
  public static Accepted anyOf(List<OutputFormat> formats) {
    return new Accepted(formats, List.of());
  }
}
