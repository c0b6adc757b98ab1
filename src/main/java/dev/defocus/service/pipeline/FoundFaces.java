package dev.defocus.service.pipeline;

import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.estimate.model.Face;
import dev.defocus.image.Layout;
import dev.defocus.lens.optics.BlurMode;
import dev.defocus.lens.optics.BlurOptions;
import dev.defocus.lens.optics.Radius;
import java.util.List;

/**
 * The faces in each picture of a job, from the largest down, which become the regions of a blur.
 *
 * @param picture the part of the picture that is shown, whose pixels the faces' boxes count
 */
public record FoundFaces(List<List<Face>> byFrame, Layout picture) {
  /** An ellipse in a box of so many times the sides holds the face's box, with 6% to spare. */
  private static final double COVER = 1.5;

  /** A face's blur radius over its size. Its discs are then half as wide as the face. */
  private static final double RADIUS_OVER_SIZE = 0.25;

  /** With a smaller radius over its size, a face's eyes and mouth still show. */
  private static final double LEAST_RADIUS_OVER_SIZE = 0.1;

  /** The heap that a face or a frame's list takes. */
  static final long BYTES_AN_ITEM = 80;

  /** The heap that the lists take. */
  long bytes() {
    return BYTES_AN_ITEM * byFrame.stream().mapToLong(faces -> 1L + faces.size()).sum();
  }

  /**
   * Warns if there is no face in any frame, or if the options' radius would not hide the largest.
   */
  public void warn(BlurOptions options, Warnings warnings) {
    var mode = (BlurMode.Regions) options.mode();
    if (byFrame.stream().allMatch(List::isEmpty)) {
      warnings.add(
          WarningCode.NO_FACES,
          "No face was found, so "
              + (mode.invert() ? "nothing stays sharp." : "nothing was blurred or painted over."));
    }
    if (byFrame.stream().anyMatch(List::isEmpty)) {
      warnings.ignore(WarningCode.NOTHING_BLURRED);
    }
    double largest = byFrame.stream().mapToDouble(FoundFaces::largest).max().orElse(0);
    if (!mode.proportional()
        && !mode.invert()
        && !mode.hides()
        && options.radius().pixels(picture) < LEAST_RADIUS_OVER_SIZE * largest) {
      warnings.add(
          WarningCode.FACES_BARELY_BLURRED,
          "The radius is too small to hide a face of "
              + Math.round(largest)
              + " pixels. Leave it out, and each face is blurred by its size.");
    }
  }

  /**
   * The options with a frame's faces. Their mode says how regions are treated, and has none yet.
   */
  BlurOptions asRegions(BlurOptions options, int frame) {
    var mode = (BlurMode.Regions) options.mode();
    List<Face> faces = byFrame.get(frame);
    BlurOptions marked =
        options.with(mode.with(faces.stream().map(face -> face.box().grown(COVER)).toList()));
    return mode.proportional()
        ? marked.with(
            new Radius.Absolute(Math.min(Radius.MOST_PIXELS, RADIUS_OVER_SIZE * largest(faces))))
        : marked;
  }

  private static double largest(List<Face> faces) {
    return faces.isEmpty() ? 0 : faces.getFirst().box().size();
  }
}
