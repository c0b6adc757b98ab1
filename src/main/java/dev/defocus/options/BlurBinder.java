package dev.defocus.options;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.engine.plane.Edge;
import dev.defocus.lens.optics.Adjustment;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.BlurView;
import dev.defocus.lens.optics.Framing;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.lens.optics.Radius;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.KernelOptions;
import dev.defocus.service.job.OutputOptions;
import dev.defocus.service.job.WarningOptions;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Turns a blur's parameters and files into a {@link BlurRequest}, or lists every fault in them. */
public final class BlurBinder {
  static final List<String> NAMES =
      List.of(
          "relativeRadius",
          "gamma",
          "edge",
          "highlights",
          "highlightThreshold",
          "brightness",
          "saturation");

  private BlurBinder() {}

  /**
   * Throws if anything is at fault.
   *
   * @param formats every format that a request may name
   * @param accepted the formats that will do if none is named
   */
  public static BlurRequest bind(
      Parameters given, InputFiles files, List<OutputFormat> formats, Accepted accepted) {
    KernelOptions kernel = ApertureBinder.bind(given, files.get(InputFiles.APERTURE));
    BlurOptions options = options(given);
    BlurView view = OutputBinder.view(given);
    Framing framing = FramingBinder.bind(given, options.aspect());
    OutputOptions output = OutputBinder.bind(given, view, framing, formats, accepted);
    BlurModeBinder.Choice choice = BlurModeBinder.bind(given, files);
    WarningOptions warnings = WarningBinder.bind(given);
    return new BlurRequest(
        checkedImage(given, files),
        choice.maps(),
        kernel,
        options.with(choice.mode()),
        output,
        view,
        warnings);
  }

  /** Gives the image of a request that takes no other file or parameter. */
  public static MemorySegment imageAlone(Parameters given, InputFiles files) {
    Stream.of(InputFiles.DEPTH, InputFiles.MASK, InputFiles.APERTURE)
        .filter(part -> files.get(part).isPresent())
        .forEach(
            part -> given.reject(part, "This route takes only an image. Leave " + part + " out."));
    return checkedImage(given, files);
  }

  /** Gives the image. Throws if it is missing, or if any parameter was rejected. */
  private static MemorySegment checkedImage(Parameters given, InputFiles files) {
    Optional<MemorySegment> image = files.get(InputFiles.IMAGE);
    if (image.isEmpty()) {
      given.reject(
          InputFiles.IMAGE,
          "No image was sent. Send the file as the request body (curl --data-binary @photo.jpg) or"
              + " as a multipart part named image (curl -F image=@photo.jpg).");
    }
    given.check(image.isEmpty() ? ErrorCode.MISSING_IMAGE : ErrorCode.INVALID_PARAMETER);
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
        new BlurMode.Uniform(),
        given
            .get("relativeRadius", Values.number(0, 0.5))
            .<Radius>map(Radius.Relative::new)
            .orElse(absolute),
        KernelBinder.aspect(given),
        given.get("gamma", Values.autoOr(0.2, 8)).flatMap(gamma -> gamma).orElse(null),
        given.get("edge", Values.word(Edge.class)).orElse(Edge.MIRROR),
        highlights(given),
        new Adjustment(
            given.get("brightness", Values.number(0, 2)).orElse(Adjustment.NONE.brightness()),
            given.get("saturation", Values.number(0, 2)).orElse(Adjustment.NONE.saturation())));
  }

  private static Highlights highlights(Parameters given) {
    Optional<Double> strength =
        given.get("highlights", Values.autoOr(0, 1)).orElse(Optional.of(0.0));
    if (strength.isEmpty()) {
      given.rejectUnused("with highlights=auto", "highlightThreshold");
      return Highlights.AUTO;
    }
    return new Highlights(
        strength.get(),
        given.get("highlightThreshold", Values.number(0, 1)).orElse(Highlights.NONE.threshold()));
  }
}
