package dev.defocus.options;

import dev.defocus.codec.format.OutputFormat;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.engine.plane.Edge;
import dev.defocus.lens.optics.Adjustment;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.BlurView;
import dev.defocus.lens.optics.Framing;
import dev.defocus.lens.optics.Grain;
import dev.defocus.lens.optics.Highlights;
import dev.defocus.lens.optics.Radius;
import dev.defocus.service.job.BlurRequest;
import dev.defocus.service.job.KernelOptions;
import dev.defocus.service.job.OutputOptions;
import dev.defocus.service.job.WarningOptions;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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
          "grain",
          "brightness",
          "saturation");

  private static final Function<String, Optional<Double>> GAMMA = Values.autoOr(0.2, 8);
  private static final Function<String, Optional<Double>> HIGHLIGHTS = Values.autoOr(0, 1);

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

  /** Gives the image. Throws if it is missing, or if any parameter was rejected. */
  static MemorySegment checkedImage(Parameters given, InputFiles files) {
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
            : new Radius.Absolute(given.has("fill") ? 0 : KernelBinder.radius(given));
    return new BlurOptions(
        new BlurMode.Uniform(),
        given
            .get("relativeRadius", Values.number(0, 0.5))
            .<Radius>map(Radius.Relative::new)
            .orElse(absolute),
        KernelBinder.aspect(given),
        given.get("gamma", GAMMA).flatMap(gamma -> gamma).orElse(null),
        given.get("edge", Values.word(Edge.class)).orElse(Edge.MIRROR),
        highlights(given),
        new Adjustment(
            given.get("brightness", Values.number(0, 2)).orElse(Adjustment.NONE.brightness()),
            given.get("saturation", Values.number(0, 2)).orElse(Adjustment.NONE.saturation())),
        given
            .get("grain", Values.autoOr(0, 30))
            .map(levels -> new Grain(levels.orElse(null)))
            .orElse(Grain.NONE));
  }

  private static Highlights highlights(Parameters given) {
    Optional<Double> strength = given.get("highlights", HIGHLIGHTS).orElse(Optional.of(0.0));
    if (strength.isEmpty()) {
      rejectThreshold(given, "with highlights=auto");
      return Highlights.AUTO;
    }
    return new Highlights(
        strength.get(),
        given.get("highlightThreshold", Values.number(0, 1)).orElse(Highlights.NONE.threshold()));
  }

  private static void rejectThreshold(Parameters given, String when) {
    given.rejectUnlessDefault(
        when, "highlightThreshold", Values.number(0, 1), Highlights.NONE.threshold());
  }

  /** Rejects all that describes a blur, for a request that has none. */
  static void rejectBlurring(Parameters given, InputFiles files, String when) {
    given.rejectUnused(
        when,
        Stream.of(KernelBinder.NAMES, ApertureBinder.NAMES, List.of("relativeRadius", "grain"))
            .flatMap(List::stream)
            .filter(name -> !name.equals("aspect"))
            .toArray(String[]::new));
    if (KernelBinder.aspect(given) != 1) {
      given.rejectUnused(when, "aspect");
    }
    given.rejectUnlessDefault(when, "gamma", GAMMA, Optional.empty());
    given.rejectUnlessDefault(when, "edge", Values.word(Edge.class), Edge.MIRROR);
    given.rejectUnlessDefault(when, "highlights", HIGHLIGHTS, Optional.of(0.0));
    rejectThreshold(given, when);
    if (files.get(InputFiles.APERTURE).isPresent()) {
      given.reject(InputFiles.APERTURE, "aperture has no effect " + when + ". Leave it out.");
    }
  }
}
