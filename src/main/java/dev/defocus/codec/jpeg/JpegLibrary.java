package dev.defocus.codec.jpeg;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The part of JPEG that a library does: between samples and a stream with no metadata. */
public interface JpegLibrary {
  /** From this quality up, colour is kept at full resolution. */
  int FULL_CHROMA_QUALITY = 95;

  /** libjpeg-turbo if it is allowed and installed, and else the JDK's. */
  static JpegLibrary best(boolean systemLibraries) {
    return (systemLibraries ? TurboJpeg.load() : Optional.<JpegLibrary>empty())
        .orElseGet(ImageIoJpeg::new);
  }

  String name();

  /**
   * Decodes to grey, to RGB, or, for four components, to CMYK as it is stored. Returns the
   * library's error, or else its first warning.
   */
  Optional<String> decode(Bytes stream, JpegFrame frame, Image into, Workers workers);

  Footprint encodingMemory(Layout layout);

  /** Encodes an 8-bit grey or RGB image, as a stream that starts with a JFIF segment. */
  List<Bytes> encode(Image image, int quality, Workers workers) throws IOException;
}
