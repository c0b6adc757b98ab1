package dev.defocus.service.job;

import dev.defocus.codec.ImageFile;
import dev.defocus.codec.format.Embedded;
import dev.defocus.estimate.model.Face;
import dev.defocus.image.Layout;
import dev.defocus.lens.optics.Box;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to an inspection: a file's format and size, and the maps inside it.
 *
 * @param frames the number of frames or pages
 * @param bitDepth the bits of a sample once it is decoded
 * @param hdr whether it holds light above white
 * @param faces from the largest down, or null if none were looked for
 */
public record Inspection(
    String format,
    int width,
    int height,
    int frames,
    int bitDepth,
    boolean alpha,
    boolean hdr,
    List<String> embedded,
    @Nullable List<FaceBox> faces) {

  /** The pixels of the upright picture that a face touches. */
  public record FaceBox(int x, int y, int width, int height, double score) {}

  public Inspection with(List<Face> found) {
    return new Inspection(
        format,
        width,
        height,
        frames,
        bitDepth,
        alpha,
        hdr,
        embedded,
        found.stream().map(this::inPixels).toList());
  }

  private FaceBox inPixels(Face face) {
    Box box = face.box();
    int left = (int) Math.max(0, box.x());
    int top = (int) Math.max(0, box.y());
    int right = (int) Math.min(width, Math.ceil(box.x() + box.width()));
    int bottom = (int) Math.min(height, Math.ceil(box.y() + box.height()));
    return new FaceBox(
        left, top, right - left, bottom - top, Math.rint(1000 * face.score()) / 1000);
  }

  public static Inspection of(ImageFile file) {
    Layout layout = file.layout();
    List<Embedded> embedded = file.embedded();
    return new Inspection(
        file.format().word(),
        layout.width(),
        layout.height(),
        file.frames(),
        layout.sampleType().bits(),
        layout.channels().hasAlpha(),
        file.isHdr() || embedded.contains(Embedded.GAIN_MAP),
        embedded.stream().map(Embedded::word).toList(),
        null);
  }
}
