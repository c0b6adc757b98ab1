package dev.defocus.service.job;

import dev.defocus.codec.ImageFile;
import dev.defocus.codec.Output;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.image.Bounds;
import dev.defocus.image.Depth;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a caller wants back, before the input's format is known.
 *
 * @param acceptable the formats that will do, best first, if the input's own is not among them
 * @param hdr whether to keep light above white, or null for what suits the input
 */
public record OutputWish(
    List<OutputFormat> acceptable, OutputSettings settings, @Nullable Boolean hdr, Bounds bounds) {
  public OutputWish(List<OutputFormat> acceptable, OutputSettings settings) {
    this(acceptable, settings, null, Bounds.NONE);
  }

  public Output resolve(ImageFile input) {
    Depth depth = settings.depth();
    OutputFormat format = format(input);
    Optional<String> obstacle = format.obstacleToHdr(depth);
    if (hdr == null) {
      boolean floats = input.layout().depth() == Depth.FLOAT && format.deepest() == Depth.FLOAT;
      boolean suits = floats || input.colour().hdrCurve().isPresent();
      return new Output(format, settings, suits && obstacle.isEmpty());
    }
    if (hdr && obstacle.isPresent()) {
      throw new Refusal(Refusal.Reason.NO_ROOM_FOR_HDR, obstacle.get());
    }
    return new Output(format, settings, hdr);
  }

  private OutputFormat format(ImageFile input) {
    Depth depth = settings.depth();
    // The bits that were asked for outrank the input's format.
    List<OutputFormat> choices =
        preferring(acceptable, format -> depth == null || format.holds(depth));
    return choices.stream()
        .filter(format -> format.word().equals(input.answerFormat()))
        .findFirst()
        .orElse(
            preferring(
                    choices,
                    format -> !Boolean.TRUE.equals(hdr) || format.obstacleToHdr(depth).isEmpty())
                .getFirst());
  }

  private static List<OutputFormat> preferring(
      List<OutputFormat> all, Predicate<OutputFormat> better) {
    return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
  }
}
