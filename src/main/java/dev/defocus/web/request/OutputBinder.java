package dev.defocus.web.request;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.image.Depth;
import dev.defocus.service.job.OutputWish;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads what a blur request wants back. */
final class OutputBinder {
  static final List<String> NAMES = List.of("format", "quality", "bitDepth", "background");

  private OutputBinder() {}

  /** The formats that {@code Accept} allows stand in where none is named. */
  static OutputWish bind(
      Parameters given, List<OutputFormat> writable, List<OutputFormat> accepted) {
    Optional<OutputFormat> format =
        given.get("format", Values.word(writable, OutputFormat::word, OutputFormat::extension));
    Depth depth = given.get("bitDepth", OutputBinder::depth).orElse(null);
    if (depth != null && format.isPresent() && !format.get().holds(depth)) {
      String deep =
          writable.stream()
              .filter(other -> other.holds(depth))
              .map(other -> "format=" + other.word())
              .collect(Collectors.joining(" or "));
      given.reject(
          "bitDepth", "bitDepth=16 needs " + deep + ", since " + format.get() + " holds 8 bits.");
    }
    return new OutputWish(
        format.map(List::of).orElse(accepted),
        new OutputSettings(
            depth,
            given.get("quality", Values.integer(1, 100)).orElse(OutputSettings.DEFAULT.quality()),
            given.get("background", Values::colour).orElse(OutputSettings.DEFAULT.background())));
  }

  private static Depth depth(String text) {
    return switch (text) {
      case "8", "8.0" -> Depth.BYTE;
      case "16", "16.0" -> Depth.SHORT;
      default -> throw new Values.Invalid("8 or 16", text);
    };
  }
}
