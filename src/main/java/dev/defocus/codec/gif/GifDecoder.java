package dev.defocus.codec.gif;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.imageio.Rasters;
import dev.defocus.codec.imageio.RowCounter;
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
import dev.defocus.work.Workers;
import java.awt.image.BufferedImage;

/** Reads a GIF's first frame, in its place on a transparent canvas. */
final class GifDecoder implements Decoder {
  private static final int EXTENSION = 0x21;
  private static final int GRAPHIC_CONTROL = 0xf9;
  private static final int FRAME = 0x2c;

  private final Bytes file;
  private final long frame;
  private final Header header;

  GifDecoder(Bytes bytes, Warnings warnings) {
    file = bytes.littleEndian();
    boolean transparent = false;
    long at = 13 + paletteBytes(file.u8(10));
    for (; file.u8(at) == EXTENSION; at = skipBlocks(at + 2)) {
      transparent = file.u8(at + 1) == GRAPHIC_CONTROL ? (file.u8(at + 3) & 1) != 0 : transparent;
    }
    if (file.u8(at) != FRAME) {
      throw ImageException.damaged(GifCodec.FORMAT, "it has no image data");
    }
    frame = at;
    if (hasFrameFrom(skipBlocks(frame + 11 + paletteBytes(file.u8(frame + 9))))) {
      warnings.laterFrames();
    }
    // Browsers grow a canvas that is too small for its first frame.
    int width = Math.max(file.u16(6), file.u16(frame + 1) + file.u16(frame + 5));
    int height = Math.max(file.u16(8), file.u16(frame + 3) + file.u16(frame + 7));
    boolean covers = width == file.u16(frame + 5) && height == file.u16(frame + 7);
    header =
        new Header(
            new Layout(width, height, Channels.of(false, transparent || !covers), Depth.BYTE),
            Orientation.UPRIGHT,
            ColourEncoding.SRGB,
            null);
  }

  private static long paletteBytes(int flags) {
    return (flags & 0x80) == 0 ? 0 : 6L << (flags & 7);
  }

  private long skipBlocks(long from) {
    long at = from;
    while (file.u8(at) != 0) {
      at += file.u8(at) + 1;
    }
    return at + 1;
  }

  private boolean hasFrameFrom(long from) {
    try {
      long at = from;
      while (file.u8(at) == EXTENSION) {
        at = skipBlocks(at + 2);
      }
      return file.u8(at) == FRAME;
    } catch (IndexOutOfBoundsException endsAfterTheFirstFrame) {
      return false;
    }
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Footprint workingMemory() {
    return new Footprint(header.layout().pixels(), 0);
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    var rows = new RowCounter();
    BufferedImage picture =
        ImageIo.read(
            GifCodec.FORMAT,
            ImageIo.jdkReader("gif"),
            file,
            workers,
            reader -> {
              reader.addIIOReadUpdateListener(rows);
              return reader.read(0);
            });
    // The reader stops without a word at an early end code.
    if (rows.count() < picture.getHeight()) {
      throw ImageException.damaged(GifCodec.FORMAT, "some of its rows are missing");
    }
    Rasters.copy(picture, file.u16(frame + 1), file.u16(frame + 3), into, workers);
  }
}
