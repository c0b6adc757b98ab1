package dev.defocus.codec.jpeg;

import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.image.Coverage;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;

/**
 * Reads a JPEG at a half, a quarter or an eighth of its size, which its library does when given a
 * smaller image.
 */
record ReducedDecoder(JpegDecoder whole, int reduction) implements Decoder {
  @Override
  public Header header() {
    Header full = whole.header();
    Layout layout = full.layout();
    return new Header(
        layout.sized(
            Math.ceilDiv(layout.width(), reduction), Math.ceilDiv(layout.height(), reduction)),
        full.orientation(),
        full.colour(),
        full.resolution());
  }

  @Override
  public Coverage coverage() {
    Layout full = whole.header().layout();
    return new Coverage(
        0, 0, (double) full.width() / reduction, (double) full.height() / reduction);
  }

  @Override
  public Footprint workingMemory() {
    return whole.workingMemory();
  }

  @Override
  public boolean isParallel() {
    return whole.isParallel();
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    whole.decode(into, store, workers);
  }
}
