package dev.defocus.service.job;

import dev.defocus.codec.ImageFile;
import dev.defocus.codec.Output;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.image.Depth;
import java.util.List;

/**
 * What a caller wants back, before the input's format is known.
 *
 * @param acceptable the formats that will do, best first, if the input's own is not among them
 */
public record OutputWish(List<OutputFormat> acceptable, OutputSettings settings) {
  public Output resolve(ImageFile input) {
    Depth depth = settings.depth();
    // Sixteen bits that were asked for outrank the input's format.
    List<OutputFormat> deepEnough =
        acceptable.stream().filter(format -> depth == null || format.holds(depth)).toList();
    List<OutputFormat> choices = deepEnough.isEmpty() ? acceptable : deepEnough;
    return new Output(
        choices.stream()
            .filter(format -> format.word().equals(input.answerFormat()))
            .findFirst()
            .orElse(choices.getFirst()),
        settings);
  }
}
