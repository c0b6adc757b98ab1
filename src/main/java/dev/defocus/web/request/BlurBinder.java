package dev.defocus.web.request;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.engine.plane.Edge;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.lens.optics.Radius;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.BlurView;
import dev.defocus.service.job.KernelOptions;
import dev.defocus.service.job.MapSource;
import dev.defocus.service.job.OutputOptions;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns a blur request into a validated job. */
public final class BlurBinder {
  static final List<String> NAMES =
      List.of("relativeRadius", "gamma", "edge", "highlights", "highlightThreshold");

  private BlurBinder() {}

  public static BlurRequest bind(
      Parameters given, Uploads uploads, List<OutputFormat> formats, List<OutputFormat> accepted) {
    KernelOptions kernel = ApertureBinder.bind(given, uploads.contents(Uploads.APERTURE));
    BlurOptions options = options(given);
    BlurView view = OutputBinder.view(given);
    OutputOptions output = OutputBinder.bind(given, view, formats, accepted);
    MapSource mapSource = BlurModeBinder.bind(given, uploads).orElse(null);
    return new BlurRequest(checkedImage(given, uploads), mapSource, kernel, options, output, view);
  }

  /** For a request that takes nothing else. */
  public static MemorySegment imageAlone(Parameters given, Uploads uploads) {
    Stream.of(Uploads.DEPTH, Uploads.MASK, Uploads.APERTURE)
        .filter(part -> uploads.contents(part).isPresent())
        .forEach(
            part -> given.reject(part, "This route takes only an image. Leave " + part + " out."));
    return checkedImage(given, uploads);
  }

  /** Throws if it is missing, or anything else was at fault. */
  private static MemorySegment checkedImage(Parameters given, Uploads uploads) {
    Optional<MemorySegment> image = uploads.contents(Uploads.IMAGE);
    if (image.isEmpty()) {
      given.reject(
          Uploads.IMAGE,
          "No image was sent. Send the file as the request body (curl --data-binary @photo.jpg) or"
              + " as a multipart part named image (curl -F image=@photo.jpg).");
    }
    given.check();
    return image.orElseThrow();
  }

  private static BlurOptions options(Parameters given) {
    given.allowOneOf("radius", "relativeRadius");
    // With a camera, the radius is only the upper limit.
    Radius absolute =
        given.has("fNumber") && !given.has("radius")
            ? new Radius.OfLongerSide(0.1)
            : new Radius.Absolute(KernelBinder.radius(given));
    return new BlurOptions(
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
}
