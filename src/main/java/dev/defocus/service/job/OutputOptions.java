package dev.defocus.service.job;

import dev.defocus.codec.ImageFile;
import dev.defocus.codec.OutputPlan;
import dev.defocus.codec.format.FrameChoice;
import dev.defocus.codec.format.MetadataChoice;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.format.Storage;
import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import dev.defocus.lens.optics.Framing;
import dev.defocus.lens.optics.Precision;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a caller wants back, before the input's format is known.
 *
 * @param hdr whether to keep light above white, or null for what suits the input
 */
public record OutputOptions(
    FormatChoice formats,
    OutputSettings settings,
    @Nullable Boolean hdr,
    Framing framing,
    Precision precision,
    MetadataChoice metadata,
    FrameChoice frames) {

  /** These options for an animation, whose format must hold one whatever the caller accepts. */
  public OutputOptions forAnimation(List<OutputFormat> writable) {
    Predicate<OutputFormat> animated = format -> format.holds(OutputFormat.Feature.ANIMATION);
    List<OutputFormat> acceptable =
        formats.acceptable().stream().anyMatch(animated) ? formats.acceptable() : writable;
    // Encoders store the frames of an animation without loss wherever that is smaller, so a
    // lossless input says nothing of what its sender wants.
    var choice =
        new FormatChoice(
            formats.preferred().stream().filter(animated).toList(),
            formats.same(),
            acceptable.stream().filter(animated).toList(),
            /* lossChosen= */ true);
    return new OutputOptions(choice, settings, hdr, framing, precision, metadata, frames);
  }

  /** Chooses the format for this input, and whether the result keeps light above white. */
  public OutputPlan resolve(ImageFile input, List<OutputFormat> writable) {
    Optional<OutputFormat> same =
        writable.stream()
            .filter(format -> formats.same() && format.format().equals(input.format()))
            .findFirst();
    SampleType sampleType = settings.sampleType();
    if (same.isPresent() && sampleType != null && !same.get().holds(sampleType)) {
      throw new BadRequestException(
          "bitDepth",
          "format=same gives %s, which cannot hold bitDepth=%d. Leave out one of them."
              .formatted(same.get(), sampleType.bits()));
    }
    OutputFormat format =
        same.or(() -> preferred(input)).orElseGet(() -> acceptable(usual(input, writable)));
    if (!keepsSamples(format)) {
      throw new BadRequestException(
          "lossless",
          "lossless has no effect, since the result would be %s. Ask for format=webp."
              .formatted(format));
    }
    boolean halves =
        same.isPresent() && sampleType == null && input.storage() == Storage.HALF_FLOATS;
    return new OutputPlan(
        format, halves ? settings.with(SampleType.SHORT) : settings, keepsHdr(input, format));
  }

  private boolean keepsHdr(ImageFile input, OutputFormat format) {
    Optional<String> obstacle = format.obstacleToHdr(settings.sampleType());
    if (hdr == null) {
      boolean floats =
          input.layout().sampleType() == SampleType.FLOAT && format.deepest() == SampleType.FLOAT;
      // A caller who asks for sRGB wants a picture that looks right without colour management.
      boolean curve =
          input.colour().hdrCurve().isPresent()
              && (settings.colourSpace() == OutputSettings.ColourSpace.KEEP
                  || format.holds(OutputFormat.Feature.ONLY_FLOATS));
      return (floats || curve) && obstacle.isEmpty();
    }
    if (hdr && obstacle.isPresent()) {
      throw new BadRequestException("hdr", obstacle.get());
    }
    return hdr;
  }

  private Optional<OutputFormat> preferred(ImageFile input) {
    Layout result = framing.crop(input.layout()).sized(input.layout());
    return formats.preferred().stream()
        .filter(format -> holdsBitDepth(format) && holdsHdr(format) && keepsSamples(format))
        .filter(format -> format.holdsSizeOf(result))
        .findFirst();
  }

  private OutputFormat acceptable(String usual) {
    // A format that holds the requested bit depth, or every sample, comes before the input's own.
    List<OutputFormat> choices =
        preferring(preferring(formats.acceptable(), this::keepsSamples), this::holdsBitDepth);
    List<OutputFormat> others =
        preferring(
            preferring(choices, this::holdsHdr),
            format -> !format.holds(OutputFormat.Feature.PALETTE));
    return choices.stream()
        .filter(format -> format.word().equals(usual))
        .findFirst()
        .orElse(preferring(others, this::isLosslessOnRequest).getFirst());
  }

  /** The word of the format to answer with if the caller names none. */
  private String usual(ImageFile input, List<OutputFormat> writable) {
    return writable.stream()
        .filter(format -> frames == FrameChoice.ALL && format.holds(OutputFormat.Feature.ANIMATION))
        .map(OutputFormat::word)
        .filter(input.format().word()::equals)
        .findFirst()
        .orElse(input.answerFormat());
  }

  private boolean holdsBitDepth(OutputFormat format) {
    return settings.sampleType() == null || format.holds(settings.sampleType());
  }

  private boolean holdsHdr(OutputFormat format) {
    return !Boolean.TRUE.equals(hdr) || format.obstacleToHdr(settings.sampleType()).isEmpty();
  }

  private boolean keepsSamples(OutputFormat format) {
    return !settings.lossless() || format.holds(OutputFormat.Feature.LOSSLESS);
  }

  /** Whether it is the format that a request for a lossless result is meant for. */
  private boolean isLosslessOnRequest(OutputFormat format) {
    return settings.lossless() && format.holds(OutputFormat.Feature.LOSSY);
  }

  private static List<OutputFormat> preferring(
      List<OutputFormat> all, Predicate<OutputFormat> better) {
    return all.stream().anyMatch(better) ? all.stream().filter(better).toList() : all;
  }
}
