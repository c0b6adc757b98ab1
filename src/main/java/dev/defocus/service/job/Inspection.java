package dev.defocus.service.job;

import dev.defocus.codec.ImageFile;
import dev.defocus.codec.format.Embedded;
import dev.defocus.image.Layout;
import java.util.List;

/**
 * The answer to an inspection: a file's format and size, and the maps inside it.
 *
 * @param bitDepth the bits of a sample once it is decoded
 * @param hdr whether it holds light above white
 */
public record Inspection(
    String format,
    int width,
    int height,
    int bitDepth,
    boolean alpha,
    boolean hdr,
    List<String> embedded) {
  public static Inspection of(ImageFile file) {
    Layout layout = file.layout();
    List<Embedded> embedded = file.embedded();
    return new Inspection(
        file.format().word(),
        layout.width(),
        layout.height(),
        layout.sampleType().bits(),
        layout.channels().hasAlpha(),
        file.isHdr() || embedded.contains(Embedded.GAIN_MAP),
        embedded.stream().map(Embedded::word).toList());
  }
}
