package dev.defocus.codec.spi;

import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.function.Supplier;

/**
 * A file within a file. It lies as the outer picture does, and has its colours, unless it says
 * otherwise. Its bytes are fetched again to decode it, so that a waiting job holds no copy of them.
 */
public record InnerPicture(
    Header header, Footprint workingMemory, Supplier<Bytes> file, Contents.Opener files)
    implements Decoder {
  /** {@code fetching} is the memory that getting the bytes takes. */
  public static InnerPicture of(
      Supplier<Bytes> file, Footprint fetching, Header outer, Contents.Opener files) {
    Footprint before = MemoryLedger.held();
    Decoder decoder = files.open(file.get());
    // Decoding opens the file again, which takes as much memory again.
    Footprint opening = MemoryLedger.held().minus(before).plus(fetching);
    Header own = decoder.header();
    boolean inheritsColour =
        own.colour().equals(ColourEncoding.SRGB)
            && own.layout().channels() == outer.layout().channels();
    return new InnerPicture(
        new Header(
            own.layout(),
            own.orientation() == Orientation.UPRIGHT ? outer.orientation() : own.orientation(),
            inheritsColour ? outer.colour() : own.colour(),
            outer.resolution()),
        decoder.workingMemory().plus(decoder.processMemory()).plus(opening),
        file,
        files);
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    files.open(file.get()).decode(into, store, workers);
  }
}
