package dev.defocus.service.pipeline;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.estimate.model.Face;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.Radius;
import java.util.List;

/** Turns the faces that were found into the regions of a blur. */
public final class FaceRegions {
  /** An ellipse in a box of so many times the sides holds the face's box, with 6% to spare. */
  private static final double COVER = 1.5;

  /** A face's blur radius over its size. Its discs are then half as wide as the face. */
  private static final double RADIUS_OVER_SIZE = 0.25;

  private FaceRegions() {}

  /** The options with these regions. Their mode says how regions are treated, and has none yet. */
  public static BlurOptions of(List<Face> faces, BlurOptions options, Warnings warnings) {
    var mode = (BlurMode.Regions) options.mode();
    if (faces.isEmpty()) {
      warnings.add(
          WarningCode.NO_FACES,
          "No face was found, so "
              + (mode.invert() ? "nothing stays sharp." : "nothing was blurred or painted over."));
      warnings.ignore(WarningCode.NOTHING_BLURRED);
    }
    BlurOptions marked =
        options.with(mode.with(faces.stream().map(face -> face.box().grown(COVER)).toList()));
    double largest = faces.stream().mapToDouble(face -> face.box().size()).max().orElse(0);
    return mode.proportional()
        ? marked.with(new Radius.Absolute(Math.min(Radius.MOST_PIXELS, RADIUS_OVER_SIZE * largest)))
        : marked;
  }
}
