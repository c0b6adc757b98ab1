package dev.defocus.codec.jxl;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Dropped;
import dev.defocus.codec.spi.Header;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.Workers;
import java.util.function.Function;

/** Reads JPEG XL. No native state is kept after the header. */
final class JxlDecoder implements Decoder {
  /** What libjxl holds at worst: each channel as integers and as floats. */
  private static final int BYTES_A_SAMPLE = 8;

  private final LibJxl library;
  private final Bytes file;
  private final Header header;
  private final int channels;
  private final boolean animated;

  /** What reading the header took, since decoding reads it again. */
  private final Footprint opening;

  private record Opened(JxlStream.Basics info, ColourEncoding colour) {}

  JxlDecoder(LibJxl library, Bytes file, Warnings warnings) {
    this.library = library;
    this.file = file;
    Footprint before = MemoryLedger.held();
    Opened opened = JxlStream.with(library, file, Workers.SERIAL, stream -> open(stream, warnings));
    this.opening = MemoryLedger.held().minus(before);
    Layout layout = opened.info.layout();
    this.header = new Header(layout, opened.info.orientation(), opened.colour, null);
    this.channels = 3 + opened.info.extraChannels();
    this.animated = opened.info.animated();
    if (animated) {
      warnings.add(Dropped.FRAMES);
    }
    if (opened.info.extraChannels() > (layout.channels().hasAlpha() ? 1 : 0)) {
      warnings.add(Dropped.CHANNELS);
    }
  }

  /** Settles the colour that the pixels will come in. */
  private static Opened open(JxlStream stream, Warnings warnings) {
    if (stream.hasInks()) {
      throw ImageException.unsupported(
          "This JPEG XL file is CMYK, which is not read. Export it as RGB.");
    }
    JxlStream.Basics info = stream.info();
    boolean grey = info.layout().channels().isGrey();
    Function<JxlStream.Target, ColourEncoding> byProfile =
        target -> IccProfiles.read(stream.profile(target), grey, ColourEncoding.SRGB, warnings);
    // The library cannot return to a profile's colours, and would give linear sRGB.
    if (info.convertible() && stream.colour(JxlStream.Target.ORIGINAL).isEmpty()) {
      stream.prefer(JxlColour.nearest(byProfile.apply(JxlStream.Target.ORIGINAL), grey));
    }
    return new Opened(
        info,
        stream
            .colour(JxlStream.Target.DECODED)
            .flatMap(colour -> colour.encoding(info.layout().sampleType()))
            .orElseGet(() -> byProfile.apply(JxlStream.Target.DECODED)));
  }

  @Override
  public int frames() {
    return animated ? JxlStream.countFrames(library, file) : 1;
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Metadata metadata() {
    return new JxlBoxes(library, file).metadata();
  }

  @Override
  public Footprint workingMemory() {
    return Footprint.offHeap(header.layout().pixels() * channels * BYTES_A_SAMPLE + file.size())
        .plus(opening);
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    JxlStream.with(
        library,
        file,
        workers,
        stream -> {
          open(stream, new Warnings());
          stream.decode(into);
          return into;
        });
  }
}
