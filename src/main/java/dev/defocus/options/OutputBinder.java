package dev.defocus.options;

import dev.defocus.codec.format.FrameChoice;
import dev.defocus.codec.format.MetadataChoice;
import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.image.SampleType;
import dev.defocus.lens.optics.BlurView;
import dev.defocus.lens.optics.Framing;
import dev.defocus.lens.optics.Precision;
import dev.defocus.service.job.FormatChoice;
import dev.defocus.service.job.OutputOptions;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads what a blur request wants back. */
final class OutputBinder {
  static final List<String> NAMES =
      List.of(
          "format",
          "quality",
          "lossless",
          "bitDepth",
          "background",
          "colorSpace",
          "metadata",
          "frames",
          "hdr",
          "view");

  private static final String AUTO = "auto";
  private static final String SAME = "same";

  private OutputBinder() {}

  static BlurView view(Parameters given) {
    return given.get("view", Values.word(BlurView.class)).orElse(BlurView.IMAGE);
  }

  /** Reads the output options. If no format is named, any of the {@code accepted} ones will do. */
  static OutputOptions bind(
      Parameters given,
      BlurView view,
      Framing framing,
      List<OutputFormat> formats,
      Accepted accepted) {
    String word = given.get("format", formatWord(formats)).orElse("");
    Optional<OutputFormat> named = withWord(formats, word);
    OutputSettings settings = settings(given);
    Boolean hdr = given.get("hdr", Values::truth).orElse(null);
    MetadataChoice metadata =
        given.get("metadata", Values.word(MetadataChoice.class)).orElse(MetadataChoice.NONE);
    Precision precision = FramingBinder.precision(given);
    FrameChoice frames =
        given.get("frames", Values.word(FrameChoice.class)).orElse(FrameChoice.FIRST);
    if (frames == FrameChoice.ALL) {
      named.ifPresent(format -> checkAnimated(given, format));
    }
    named.ifPresent(format -> checkBitDepth(given, settings.sampleType(), format, formats));
    if (view != BlurView.IMAGE) {
      checkMapView(given, view, framing, word, settings, metadata);
      var png =
          new FormatChoice(List.of(), false, withWord(formats, "png").stream().toList(), true);
      return new OutputOptions(
          png, settings.with(SampleType.SHORT), false, framing, precision, metadata, frames);
    }
    if (Boolean.TRUE.equals(hdr)) {
      named
          .flatMap(format -> format.obstacleToHdr(settings.sampleType()))
          .ifPresent(why -> given.reject("hdr", why));
    }
    boolean namesOther = named.filter(format -> !format.word().equals("webp")).isPresent();
    if (settings.lossless()) {
      given.rejectUnused("with lossless=true", "quality");
      if (namesOther) {
        given.rejectUnused("with format=" + word + ", since it is for WebP", "lossless");
      }
    }
    var choice =
        new FormatChoice(
            word.equals(AUTO) ? accepted.compact() : List.of(),
            word.equals(SAME),
            named.map(List::of).orElse(accepted.allowed()),
            namesOther || given.has("lossless") || given.has("quality"));
    return new OutputOptions(choice, settings, hdr, framing, precision, metadata, frames);
  }

  /** Parses the word or the extension of a format, or one of the two words for choosing one. */
  private static Function<String, String> formatWord(List<OutputFormat> formats) {
    return Values.word(
        Stream.concat(formats.stream().map(OutputFormat::word), Stream.of(AUTO, SAME)).toList(),
        word -> word,
        word -> withWord(formats, word).map(OutputFormat::extension).orElse(word));
  }

  private static Optional<OutputFormat> withWord(List<OutputFormat> formats, String word) {
    return formats.stream().filter(format -> format.word().equals(word)).findFirst();
  }

  private static OutputSettings settings(Parameters given) {
    OutputSettings usual = OutputSettings.DEFAULT;
    return new OutputSettings(
        given.get("bitDepth", OutputBinder::sampleType).orElse(null),
        given.get("quality", Values.integer(1, 100)).orElse(usual.quality()),
        given.get("lossless", Values::truth).orElse(usual.lossless()),
        given.get("background", Values::colour).orElse(usual.background()),
        given
            .get("colorSpace", Values.word(OutputSettings.ColourSpace.class))
            .orElse(usual.colourSpace()),
        usual.metadata(),
        usual.windows());
  }

  private static void checkAnimated(Parameters given, OutputFormat format) {
    if (!format.holds(OutputFormat.Feature.ANIMATION)) {
      given.reject(
          "format",
          "With frames=all the result cannot be %s. Make it GIF, WebP or PNG, or use frames=first."
              .formatted(format));
    }
  }

  private static void checkBitDepth(
      Parameters given,
      @Nullable SampleType asked,
      OutputFormat format,
      List<OutputFormat> formats) {
    if (asked != null && !format.holds(asked)) {
      String able =
          formats.stream()
              .filter(other -> other.holds(asked))
              .map(other -> "format=" + other.word())
              .collect(Collectors.joining(" or "));
      given.reject(
          "bitDepth",
          "bitDepth=%d needs %s, since %s holds %s."
              .formatted(
                  asked.bits(), able, format, asked == SampleType.BYTE ? "only floats" : "8 bits"));
    }
  }

  private static void checkMapView(
      Parameters given,
      BlurView view,
      Framing framing,
      String format,
      OutputSettings settings,
      MetadataChoice metadata) {
    String name = "view=" + Values.wordFor(view);
    if (view == BlurView.DEPTH && framing.fit() == Framing.Fit.PAD) {
      given.reject(
          "view", "A padded result has no depth, so view=depth excludes fit=pad. Leave one out.");
    }
    if (settings.sampleType() == SampleType.BYTE || !Set.of("", "png").contains(format)) {
      given.reject(
          "view",
          name
              + " gives a 16-bit PNG, so it cannot be saved as another kind of file or with fewer"
              + " bits.");
    }
    String when = "with " + name;
    given.rejectUnused(when, "brightness", "saturation", "grain", "fill");
    if (settings.lossless()) {
      given.rejectUnused(when, "lossless");
    }
    if (settings.colourSpace() != OutputSettings.ColourSpace.KEEP) {
      given.rejectUnused(when, "colorSpace");
    }
    if (metadata != MetadataChoice.NONE) {
      given.rejectUnused(when, "metadata");
    }
  }

  private static SampleType sampleType(String text) {
    return switch (text) {
      case "8", "8.0" -> SampleType.BYTE;
      case "16", "16.0" -> SampleType.SHORT;
      default -> throw new Values.Invalid("8 or 16", text);
    };
  }
}
