package dev.defocus.service.job;

import dev.defocus.codec.ImageFile;
import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.image.Bounds;
import dev.defocus.image.SampleType;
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
public record OutputOptions(
    List<OutputFormat> acceptable, OutputSettings settings, @Nullable Boolean hdr, Bounds bounds) {
  public OutputOptions(List<OutputFormat> acceptable, OutputSettings settings) {
    this(acceptable, settings, null, Bounds.NONE);
  }

  public OutputPlan resolve(ImageFile input) {
    SampleType sampleType = settings.depth();
    OutputFormat format = format(input);
    Optional<String> obstacle = format.obstacleToHdr(sampleType);
    if (hdr == null) {
      boolean floats =
          input.layout().sampleType() == SampleType.FLOAT && format.deepest() == SampleType.FLOAT;
      boolean suits = floats || input.colour().hdrCurve().isPresent();
      return new OutputPlan(format, settings, suits && obstacle.isEmpty());
    }
    if (hdr && obstacle.isPresent()) {
      throw new RequestException(RequestException.Reason.NO_ROOM_FOR_HDR, obstacle.get());
    }
    return new OutputPlan(format, settings, hdr);
  }

  private OutputFormat format(ImageFile input) {
    SampleType sampleType = settings.depth();
    // The bits that were asked for outrank the input's format.
    List<OutputFormat> choices =
        preferring(acceptable, format -> sampleType == null || format.holds(sampleType));
    return choices.stream()
        .filter(format -> format.word().equals(input.answerFormat()))
        .findFirst()
        .orElse(
            preferring(
                    choices,
                    format ->
                        !Boolean.TRUE.equals(hdr) || format.obstacleToHdr(sampleType).isEmpty())
                .getFirst());
  }

  private static List<OutputFormat> preferring(
      List<OutputFormat> all, Predicate<OutputFormat> better) {
    return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
  }
}
