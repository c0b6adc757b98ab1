package dev.defocus.codec;

import dev.defocus.image.Image;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Every format that this instance reads and writes. One instance serves all jobs. */
public final class Codecs {
  private final JpegLibrary jpeg;
  private final Zlib zlib;

  /** With {@code systemLibraries}, it uses those that are installed. */
  public Codecs(boolean systemLibraries) {
    jpeg =
        (systemLibraries ? TurboJpeg.load() : Optional.<JpegLibrary>empty())
            .orElseGet(ImageIoJpeg::new);
    zlib = systemLibraries ? Zlib.fastest() : Zlib.JDK;
  }

  /** The library behind each format that has a choice of them. */
  public Map<String, String> libraries() {
    return new TreeMap<>(Map.of("jpeg", jpeg.name(), "png", zlib.library()));
  }

  /** Reads a file's header. The bytes must outlive what is returned. */
  public ImageFile open(MemorySegment bytes) {
    var file = new Bytes(bytes);
    Format format =
        Signatures.format(file)
            .orElseThrow(
                () ->
                    ImageException.unsupported(
                        "This is not an image that we read. Send JPEG or PNG."));
    try {
      ImageFile opened =
          switch (format) {
            case JPEG -> new JpegFile(file, jpeg);
            case PNG -> new PngFile(file);
          };
      if (opened.layout().width() <= 0 || opened.layout().height() <= 0) {
        throw ImageException.damaged(format, "its header gives no valid width and height");
      }
      return opened;
    } catch (IndexOutOfBoundsException e) {
      throw ImageException.damaged(format, "it ends in the middle of a header or block", e);
    }
  }

  public void encode(
      Image image, Output output, OutputStream out, PixelStore store, Workers workers)
      throws IOException {
    Encoder encoder =
        switch (output.format()) {
          case JPEG -> new JpegEncoder(jpeg);
          case PNG -> new PngEncoder(zlib);
        };
    encoder.encode(image, output.quality(), out, store, workers);
  }
}
