package dev.defocus.codec;

import dev.defocus.image.Channels;
import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Resolution;
import dev.defocus.work.Workers;
import java.util.Optional;

/** Reads JPEG. */
final class JpegFile implements ImageFile {
  private final JpegSegments segments;
  private final JpegLibrary library;

  JpegFile(Bytes file, JpegLibrary library) {
    this.library = library;
    segments = new JpegSegments(file);
    if (segments.frame().components() == 4) {
      throw ImageException.unsupported("CMYK JPEG is not read. Save it as RGB.");
    }
  }

  @Override
  public Format format() {
    return Format.JPEG;
  }

  @Override
  public Layout layout() {
    JpegFrame frame = segments.frame();
    return new Layout(
        frame.width(), frame.height(), Channels.of(frame.components() == 1, false), Depth.BYTE);
  }

  @Override
  public Image decode(PixelStore store, Workers workers) {
    Image image = Image.blank(layout(), store);
    library.decode(segments, image, store, workers);
    return image.withResolution(jfifResolution().orElse(null));
  }

  private Optional<Resolution> jfifResolution() {
    return segments.find(JpegSegments.APP0, "JFIF\0").stream()
        .filter(jfif -> jfif.size() >= 7 && jfif.u8(2) <= 2)
        // Equal numbers with no unit are how JFIF says nothing.
        .filter(jfif -> jfif.u8(2) != 0 || jfif.u16(3) != jfif.u16(5))
        .findFirst()
        .map(
            jfif ->
                Resolution.ofStated(
                    jfif.u16(3), jfif.u16(5), JpegEncoder.JFIF_UNITS.get(jfif.u8(2))));
  }
}
