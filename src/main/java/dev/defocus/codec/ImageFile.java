package dev.defocus.codec;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Workers;
import java.util.List;
import java.util.function.Supplier;

/** A file whose header has been read, and nothing large allocated for it yet. */
public final class ImageFile {
  /** As in libpng. Decoders hold whole rows, so one endless row could still exhaust them. */
  private static final int MAX_SIDE = 1_000_000;

  private final Codec codec;
  private final Warnings warnings = new Warnings();
  private final Decoder decoder;
  private final Header header;

  ImageFile(Codec codec, Bytes file) {
    this.codec = codec;
    Format format = codec.format();
    this.decoder = withinBounds(format, () -> codec.open(file, warnings));
    this.header = decoder.header();
    Layout stored = header.layout();
    if (stored.width() <= 0 || stored.height() <= 0) {
      throw ImageException.damaged(format, "its header gives no valid width and height");
    }
    if (Math.max(stored.width(), stored.height()) > MAX_SIDE) {
      throw new ImageException(
          ImageException.Fault.TOO_LARGE,
          "The image is "
              + stored.width()
              + " x "
              + stored.height()
              + " pixels, over the limit of "
              + MAX_SIDE
              + " a side. Scale it down.",
          null);
    }
  }

  public Format format() {
    return codec.format();
  }

  /** The word of the format to answer with when the caller names none. */
  public String answerFormat() {
    return codec.answerFormat(layout());
  }

  /** What {@link #decode} will give. */
  public Layout layout() {
    return header.orientation().upright(header.layout());
  }

  public ColourEncoding colour() {
    return header.colour();
  }

  public List<String> warnings() {
    return warnings.all();
  }

  /** The most memory that {@link #decode} holds at once, its result included. */
  public Footprint memory() {
    var image = Footprint.offHeap(header.layout().bytes());
    return image.plus(
        decoder
            .workingMemory()
            .max(header.orientation() == Orientation.UPRIGHT ? Footprint.NONE : image));
  }

  /** The first picture in the file, upright. */
  public Image decode(PixelStore store, Workers workers) {
    Image stored =
        Image.blank(header.layout(), store)
            .with(header.colour())
            .withResolution(header.resolution());
    try (var scratch = new PixelStore()) {
      withinBounds(
          format(),
          () -> {
            decoder.decode(stored, scratch, workers);
            return stored;
          });
    }
    return store.replace(stored, header.orientation().upright(stored, store, workers));
  }

  /** Decoders follow a file's own offsets, and leave it to {@link Bytes} to check them. */
  private static <T> T withinBounds(Format format, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (IndexOutOfBoundsException e) {
      throw ImageException.damaged(format, "it ends in the middle of a header or block", e);
    }
  }
}
