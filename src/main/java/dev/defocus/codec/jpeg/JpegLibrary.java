package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.jpegscan.JpegFrame;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.util.Optional;

/** The part of JPEG that a library does: between samples and a stream with no metadata. */
public interface JpegLibrary {
  /** libjpeg-turbo if it is allowed and installed, and else the JDK's. */
  static JpegLibrary best(boolean systemLibraries) {
    return (systemLibraries ? TurboJpeg.load() : Optional.<JpegLibrary>empty())
        .orElseGet(ImageIoJpeg::new);
  }

  String name();

  /** The most by which the library can reduce each side while it decodes. */
  default int mostReduction() {
    return 1;
  }

  /**
   * Decodes to grey, to RGB, or, for four components, to CMYK as it is stored. Returns the
   * library's error, or else its first warning. The image has the frame's size, or that divided by
   * a power of two up to {@link #mostReduction} and rounded up.
   */
  Optional<String> decode(Bytes stream, JpegFrame frame, Image into, Workers workers);

  /** Takes a file a piece at a time, in order. A piece is valid only during the call. */
  @FunctionalInterface
  interface Sink {
    void accept(Bytes piece) throws IOException;
  }

  /** The most bytes that an image can be compressed to, which only noise comes near. */
  static long mostBytes(Layout layout, int quality) {
    long padded = (layout.width() + 15L) * (layout.height() + 15);
    int channels = layout.channels().count();
    int headers = 4096;
    return headers
        + (OutputSettings.keepsFullChroma(quality)
            ? 2L * channels * padded
            : (1 + channels) * padded / 2);
  }

  /** The memory that {@link #encode} takes besides the image. */
  Footprint encodingMemory(Layout layout, int quality);

  /**
   * Encodes an 8-bit grey or RGB image. The first piece holds the start marker and a JFIF segment.
   */
  void encode(Image image, int quality, Sink out, Workers workers) throws IOException;
}
