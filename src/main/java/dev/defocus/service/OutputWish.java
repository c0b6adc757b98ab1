package dev.defocus.service;

import dev.defocus.codec.ImageFile;
import dev.defocus.codec.Output;
import dev.defocus.codec.OutputFormat;
import dev.defocus.image.Depth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a caller wants back, before the input's format is known.
 *
 * @param acceptable the formats that will do, best first, if the input's own is not among them
 */
public record OutputWish(
    List<OutputFormat> acceptable, @Nullable Depth depth, int quality, int background) {
  Output resolve(ImageFile input) {
    OutputFormat natural = OutputFormat.defaultFor(input.format(), input.layout());
    // Sixteen bits that were asked for outrank the input's format.
    List<OutputFormat> deepEnough =
        acceptable.stream().filter(format -> depth == null || format.holds(depth)).toList();
    List<OutputFormat> choices = deepEnough.isEmpty() ? acceptable : deepEnough;
    return new Output(
        choices.contains(natural) ? natural : choices.getFirst(), depth, quality, background);
  }
}
