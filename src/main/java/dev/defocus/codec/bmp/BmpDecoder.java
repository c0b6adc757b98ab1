package dev.defocus.codec.bmp;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.imageio.Rasters;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.spi.Alpha;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Depth;
import dev.defocus.image.Footprint;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Resolution;
import dev.defocus.work.Workers;

/** Reads BMP. */
final class BmpDecoder implements Decoder {
  private static final int INFO = 14;
  private static final int OLDEST_INFO_BYTES = 12;
  private static final int BIT_FIELDS = 3;

  /** Where the info header's optional fields are, from the start of the file. */
  private static final int ALPHA_MASK = INFO + 52;

  private static final int COLOUR_SPACE = INFO + 56;
  private static final int PROFILE = INFO + 112;

  private final Bytes file;
  private final Header header;

  BmpDecoder(Bytes bytes, Warnings warnings) {
    file = bytes.littleEndian();
    long infoEnd = INFO + file.u32(INFO);
    if (infoEnd == INFO + OLDEST_INFO_BYTES) {
      header =
          new Header(
              new Layout(file.u16(18), file.u16(20), Channels.RGB, Depth.BYTE),
              Orientation.UPRIGHT,
              ColourEncoding.SRGB,
              null);
      return;
    }
    if (file.u32(30) > BIT_FIELDS || file.u16(28) > 32 || file.u16(28) == 2) {
      throw ImageException.unsupported(
          "This BMP has "
              + file.u16(28)
              + " bits a pixel with compression "
              + file.u32(30)
              + ", which is not read. Save it as PNG.");
    }
    boolean alpha = infoEnd > ALPHA_MASK && file.u32(30) == BIT_FIELDS && file.u32(ALPHA_MASK) != 0;
    ColourEncoding colour =
        infoEnd > PROFILE && file.has(COLOUR_SPACE, "DEBM")
            ? IccProfiles.read(
                file.slice(INFO + file.u32(PROFILE), file.u32(PROFILE + 4)),
                false,
                ColourEncoding.SRGB,
                warnings)
            : ColourEncoding.SRGB;
    header =
        new Header(
            new Layout(file.s32(18), Math.abs(file.s32(22)), Channels.of(false, alpha), Depth.BYTE),
            Orientation.UPRIGHT,
            colour,
            Resolution.ofStated(
                file.s32(38) / 100.0, file.s32(42) / 100.0, Resolution.Unit.CENTIMETRE));
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Footprint workingMemory() {
    return new Footprint(4 * header.layout().pixels(), 0);
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    Rasters.copy(
        ImageIo.read(
            BmpCodec.FORMAT, ImageIo.jdkReader("bmp"), file, workers, reader -> reader.read(0)),
        0,
        0,
        into,
        workers);
    if (into.channels().hasAlpha()) {
      Alpha.fillIfUnused(into);
    }
  }
}
