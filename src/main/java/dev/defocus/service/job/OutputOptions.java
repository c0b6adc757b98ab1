package dev.defocus.service.job;

import dev.defocus.codec.ImageFile;
import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.image.Bounds;
import dev.defocus.image.SampleType;
import dev.defocus.lens.optics.Precision;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a caller wants back, before the input's format is known.
 *
 * @param acceptable the formats that will do, best first; the input's own is preferred if it is
 *     among them
 * @param hdr whether to keep light above white, or null for what suits the input
 */
public record OutputOptions(
    List<OutputFormat> acceptable,
    OutputSettings settings,
    @Nullable Boolean hdr,
    Bounds bounds,
    Precision precision) {
  public OutputOptions(List<OutputFormat> acceptable, OutputSettings settings) {
    this(acceptable, settings, null, Bounds.NONE, Precision.EXACT);
  }

  /** Chooses the format for this input, and whether the result keeps light above white. */
  public OutputPlan resolve(ImageFile input) {
    SampleType sampleType = settings.sampleType();
    OutputFormat format = format(input);
    Optional<String> obstacle = format.obstacleToHdr(sampleType);
    if (hdr == null) {
      boolean floats =
          input.layout().sampleType() == SampleType.FLOAT && format.deepest() == SampleType.FLOAT;
      boolean suits = floats || input.colour().hdrCurve().isPresent();
      return new OutputPlan(format, settings, suits && obstacle.isEmpty());
    }
    if (hdr && obstacle.isPresent()) {
      throw new BadRequestException("hdr", obstacle.get());
    }
    return new OutputPlan(format, settings, hdr);
  }

  private OutputFormat format(ImageFile input) {
    SampleType sampleType = settings.sampleType();
    // A format that holds the requested bit depth is preferred even to the input's own.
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
