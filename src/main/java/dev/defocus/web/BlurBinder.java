package dev.defocus.web;

import dev.defocus.codec.OutputFormat;
import dev.defocus.engine.Edge;
import dev.defocus.image.Depth;
import dev.defocus.kernel.KernelSpec;
import dev.defocus.lens.Highlights;
import dev.defocus.lens.Optics;
import dev.defocus.lens.Radius;
import dev.defocus.service.BlurJob;
import dev.defocus.service.MapUpload;
import dev.defocus.service.OutputWish;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Turns a blur request into a validated job. */
final class BlurBinder {
  private BlurBinder() {}

  static BlurJob bind(Parameters given, Uploads uploads, List<OutputFormat> accepted) {
    KernelSpec kernel = KernelBinder.kernel(given);
    Optics optics = optics(given);
    OutputWish output = output(given, accepted);
    MapUpload map = MapBinder.bind(given, uploads).orElse(null);
    Optional<MemorySegment> image = uploads.contents(Uploads.IMAGE);
    if (image.isEmpty()) {
      given.reject(
          Uploads.IMAGE,
          "No image was sent. Send the file as the request body (curl --data-binary @photo.jpg) or"
              + " as a multipart part named image (curl -F image=@photo.jpg).");
    }
    given.check();
    return new BlurJob(image.orElseThrow(), map, kernel, optics, output);
  }

  private static Optics optics(Parameters given) {
    given.allowOneOf("radius", "relativeRadius");
    Radius absolute = new Radius.Absolute(KernelBinder.radius(given));
    return new Optics(
        given
            .get("relativeRadius", Values.number(0, 0.5))
            .<Radius>map(Radius.Relative::new)
            .orElse(absolute),
        KernelBinder.aspect(given),
        given.get("gamma", BlurBinder::gamma).flatMap(gamma -> gamma).orElse(null),
        given.get("edge", Values.word(Edge.class)).orElse(Edge.MIRROR),
        new Highlights(
            given.get("highlights", Values.number(0, 1)).orElse(Highlights.NONE.strength()),
            given
                .get("highlightThreshold", Values.number(0, 1))
                .orElse(Highlights.NONE.threshold())));
  }

  private static Optional<Double> gamma(String text) {
    if (text.equalsIgnoreCase("auto")) {
      return Optional.empty();
    }
    if (Character.isLetter(text.charAt(0))) {
      throw new Values.Invalid("auto or a number from 0.2 to 8", text);
    }
    return Optional.of(Values.number(0.2, 8).apply(text));
  }

  private static OutputWish output(Parameters given, List<OutputFormat> accepted) {
    Optional<OutputFormat> format =
        given.get(
            "format",
            Values.word(
                OutputFormat.class, Map.of("jpg", OutputFormat.JPEG, "tif", OutputFormat.TIFF)));
    Depth depth = given.get("bitDepth", BlurBinder::depth).orElse(null);
    if (depth != null && format.isPresent() && !format.get().holds(depth)) {
      given.reject(
          "bitDepth",
          "bitDepth=16 needs format=png or format=tiff, since " + format.get() + " holds 8 bits.");
    }
    return new OutputWish(
        format.map(List::of).orElse(accepted),
        depth,
        given.get("quality", Values.integer(1, 100)).orElse(90),
        given.get("background", Values::colour).orElse(0xffffff));
  }

  private static Depth depth(String text) {
    return switch (text) {
      case "8", "8.0" -> Depth.BYTE;
      case "16", "16.0" -> Depth.SHORT;
      default -> throw new Values.Invalid("8 or 16", text);
    };
  }
}
