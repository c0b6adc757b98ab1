package dev.defocus.options;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.image.Bounds;
import dev.defocus.image.SampleType;
import dev.defocus.lens.optics.BlurView;
import dev.defocus.lens.optics.Precision;
import dev.defocus.service.job.OutputOptions;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads what a blur request wants back. */
final class OutputBinder {
  static final List<String> NAMES =
      List.of(
          "format",
          "quality",
          "bitDepth",
          "background",
          "width",
          "height",
          "precision",
          "hdr",
          "view");

  private OutputBinder() {}

  static BlurView view(Parameters given) {
    return given.get("view", Values.word(BlurView.class)).orElse(BlurView.IMAGE);
  }

  /** Reads the output options. If no format is named, any of the {@code accepted} ones will do. */
  static OutputOptions bind(
      Parameters given, BlurView view, List<OutputFormat> formats, List<OutputFormat> accepted) {
    Optional<OutputFormat> format =
        given.get("format", Values.word(formats, OutputFormat::word, OutputFormat::extension));
    SampleType sampleType = given.get("bitDepth", OutputBinder::sampleType).orElse(null);
    if (sampleType != null && format.isPresent() && !format.get().holds(sampleType)) {
      String able =
          formats.stream()
              .filter(other -> other.holds(sampleType))
              .map(other -> "format=" + other.word())
              .collect(Collectors.joining(" or "));
      given.reject(
          "bitDepth",
          "bitDepth=%d needs %s, since %s holds %s."
              .formatted(
                  sampleType.bits(),
                  able,
                  format.get(),
                  sampleType == SampleType.BYTE ? "only floats" : "8 bits"));
    }
    Boolean hdr = given.get("hdr", Values::truth).orElse(null);
    boolean radii = view == BlurView.RADIUS;
    if (radii
        && (sampleType == SampleType.BYTE
            || format.filter(named -> !named.word().equals("png")).isPresent())) {
      given.reject("view", "view=radius gives a 16-bit PNG. Leave out format and bitDepth.");
    }
    if (Boolean.TRUE.equals(hdr) && !radii) {
      format
          .flatMap(named -> named.obstacleToHdr(sampleType))
          .ifPresent(why -> given.reject("hdr", why));
    }
    return new OutputOptions(
        radii
            ? formats.stream().filter(other -> other.word().equals("png")).toList()
            : format.map(List::of).orElse(accepted),
        new OutputSettings(
            radii ? SampleType.SHORT : sampleType,
            given.get("quality", Values.integer(1, 100)).orElse(OutputSettings.DEFAULT.quality()),
            given.get("background", Values::colour).orElse(OutputSettings.DEFAULT.background())),
        radii ? Boolean.FALSE : hdr,
        new Bounds(side(given, "width"), side(given, "height")),
        precision(given));
  }

  private static Precision precision(Parameters given) {
    Precision precision =
        given.get("precision", Values.word(Precision.class)).orElse(Precision.EXACT);
    if (precision == Precision.DRAFT && !given.has("width") && !given.has("height")) {
      given.reject(
          "precision",
          "precision=draft has no effect without width or height, since it works at the size of a"
              + " smaller result. Send one of them, or leave it out.");
    }
    return precision;
  }

  private static int side(Parameters given, String name) {
    return given.get(name, Values.integer(1, Integer.MAX_VALUE)).orElse(Integer.MAX_VALUE);
  }

  private static SampleType sampleType(String text) {
    return switch (text) {
      case "8", "8.0" -> SampleType.BYTE;
      case "16", "16.0" -> SampleType.SHORT;
      default -> throw new Values.Invalid("8 or 16", text);
    };
  }
}
