package dev.defocus.options;

import dev.defocus.estimate.model.ModelKind;
import dev.defocus.service.job.InspectRequest;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Turns an inspection's parameters and files into a request, or lists every fault in them. */
public final class InspectBinder {
  static final List<String> NAMES = List.of("estimate");

  private InspectBinder() {}

  /** Throws if anything is at fault. */
  public static InspectRequest bind(Parameters given, InputFiles files) {
    Stream.of(InputFiles.DEPTH, InputFiles.MASK, InputFiles.APERTURE)
        .filter(part -> files.get(part).isPresent())
        .forEach(
            part -> given.reject(part, "This route takes only an image. Leave " + part + " out."));
    boolean faces = given.get("estimate", InspectBinder::faces).isPresent();
    return new InspectRequest(BlurBinder.checkedImage(given, files), faces);
  }

  private static ModelKind faces(String text) {
    if (!BlurModeBinder.estimates(text).equals(Set.of(ModelKind.FACES))) {
      throw new Values.Invalid(
          "faces",
          text,
          " To see an estimated map, ask for a blur with view=depth or view=radius.");
    }
    return ModelKind.FACES;
  }
}
