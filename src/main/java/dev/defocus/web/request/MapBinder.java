package dev.defocus.web.request;

import dev.defocus.lens.optics.Focus;
import dev.defocus.lens.optics.Guide;
import dev.defocus.service.job.MapUpload;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Optional;

/** Reads the depth map or mask of a blur request, and the parameters that go with it. */
final class MapBinder {
  static final List<String> NAMES = List.of("focus", "focusPoint", "focusRange", "invert");

  private static final String[] FOCUSING = {"focus", "focusPoint", "focusRange"};

  private MapBinder() {}

  static Optional<MapUpload> bind(Parameters given, Uploads uploads) {
    Optional<MemorySegment> depth = uploads.contents(Uploads.DEPTH);
    Optional<MemorySegment> mask = uploads.contents(Uploads.MASK);
    boolean invert = given.get("invert", Values::truth).orElse(false);
    if (depth.isPresent()) {
      if (mask.isPresent()) {
        given.reject(Uploads.MASK, "depth and mask exclude one another. Send one of them.");
      }
      double range = given.get("focusRange", Values.number(0, 1)).orElse(0.05);
      return Optional.of(
          new MapUpload(depth.get(), new Guide.DepthMap(focus(given), range, invert)));
    }
    given.rejectUnused("without a depth map in a multipart part named depth", FOCUSING);
    if (invert && mask.isEmpty()) {
      given.rejectUnused("without a multipart part named depth or mask", "invert");
    }
    return mask.map(file -> new MapUpload(file, new Guide.Mask(invert)));
  }

  private static Focus focus(Parameters given) {
    given.allowOneOf("focus", "focusPoint");
    List<Double> point =
        given.get("focusPoint", Values.numbers(2, 2, 0, 1)).orElse(List.of(0.5, 0.5));
    return given
        .get("focus", Values.number(0, 1))
        .<Focus>map(Focus.AtDepth::new)
        .orElse(new Focus.AtPoint(point.get(0), point.get(1)));
  }
}
