package dev.defocus.codec.gif;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.metadata.MetadataReader;
import dev.defocus.codec.spi.Argb;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.codec.spi.Dropped;
import dev.defocus.codec.spi.Header;
import dev.defocus.codec.spi.LzwInput;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.diagnostics.WarningCode;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Channels;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.Orientation;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/**
 * Reads a GIF's first frame, in its place on a transparent canvas. The JDK's reader loses rows of
 * low interlaced pictures, and refuses a file that lacks nothing but its last terminator.
 */
final class GifDecoder implements Decoder {
  private static final int EXTENSION = 0x21;
  private static final int GRAPHIC_CONTROL = 0xf9;
  private static final int FRAME = 0x2c;
  private static final int INTERLACED = 0x40;

  private static final String XMP_LABEL = "!\377\013XMP DataXMP";
  private static final int XMP_END_BYTES = 258;

  /** The first row of each pass, and the step to its next. */
  private static final int[][] PASSES = {{0, 8}, {4, 8}, {2, 4}, {1, 2}};

  private static final int[][] ONE_PASS = {{0, 1}};

  private final Bytes file;
  private final Bytes frame;
  private final int[] palette;
  private final long data;
  private final Header header;

  GifDecoder(Bytes bytes, Warnings warnings) {
    file = bytes.littleEndian();
    Bytes shared = file.slice(13, paletteBytes(file.u8(10)));
    int transparent = -1;
    long at = skipPadding(13 + shared.size());
    for (; file.u8(at) == EXTENSION; at = skipPadding(skipBlocks(at + 2))) {
      if (file.u8(at + 1) == GRAPHIC_CONTROL) {
        transparent = (file.u8(at + 3) & 1) == 0 ? -1 : file.u8(at + 6);
      }
    }
    if (file.u8(at) != FRAME) {
      throw ImageException.damaged(GifCodec.FORMAT, "it has no image data");
    }
    frame = file.slice(at + 1, 9);
    Bytes own = file.slice(at + 10, paletteBytes(frame.u8(8)));
    data = at + 10 + own.size();
    if (own.size() + shared.size() == 0) {
      warnings.add(
          WarningCode.PALETTE_MISSING, "The GIF has no palette, so it is black, as in browsers.");
    }
    palette = Argb.palette(own.size() > 0 ? own : shared, 3, false);
    if (transparent >= 0) {
      palette[transparent] &= ~Argb.BLACK;
    }
    if (hasSecondFrame()) {
      warnings.add(Dropped.FRAMES);
    }
    // Browsers grow a canvas that is too small for its first frame.
    int width = Math.max(file.u16(6), frame.u16(0) + frame.u16(4));
    int height = Math.max(file.u16(8), frame.u16(2) + frame.u16(6));
    boolean covers = width == frame.u16(4) && height == frame.u16(6);
    header =
        new Header(
            new Layout(
                width, height, Channels.of(false, transparent >= 0 || !covers), SampleType.BYTE),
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

  /** Some writers end a block twice. */
  private long skipPadding(long from) {
    long at = from;
    while (file.u8(at) == 0) {
      at++;
    }
    return at;
  }

  private boolean hasSecondFrame() {
    try {
      long at = skipPadding(skipBlocks(data + 1));
      while (file.u8(at) == EXTENSION) {
        at = skipPadding(skipBlocks(at + 2));
      }
      return file.u8(at) == FRAME;
    } catch (OutsideFileException endsAfterTheFirstFrame) {
      return false;
    }
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public Metadata metadata() {
    return new MetadataReader().xmp(() -> xmp().stream()).result();
  }

  /** XMP is stored whole, and ends in a run of bytes that leads any reader of blocks to its end. */
  private Optional<Bytes> xmp() {
    long at = 13 + paletteBytes(file.u8(10));
    while (at < file.size() && !file.has(at, XMP_LABEL)) {
      Checkpoint.pass();
      at =
          switch (file.u8(at)) {
            case 0 -> at + 1;
            case EXTENSION -> skipBlocks(at + 2);
            case FRAME -> skipBlocks(at + 11 + paletteBytes(file.u8(at + 9)));
            default -> file.size();
          };
    }
    if (at >= file.size()) {
      return Optional.empty();
    }
    long start = at + XMP_LABEL.length();
    return Optional.of(file.slice(start, skipBlocks(start) - XMP_END_BYTES - start));
  }

  @Override
  public Footprint workingMemory() {
    return Footprint.NONE;
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    if (file.u8(data) > Byte.SIZE) {
      throw ImageException.damaged(GifCodec.FORMAT, "its colours have more than 8 bits");
    }
    int[] row = new int[frame.u16(4)];
    try (InputStream values = LzwInput.gif(new Blocks(file, data + 1), file.u8(data))) {
      for (int[] pass : (frame.u8(8) & INTERLACED) == 0 ? ONE_PASS : PASSES) {
        for (int y = pass[0]; y < frame.u16(6); y += pass[1]) {
          workers.checkpoint();
          for (int x = 0; x < row.length; x++) {
            row[x] = palette[values.read()];
          }
          Argb.put(row, frame.u16(0), frame.u16(2) + y, into);
        }
      }
    } catch (EOFException e) {
      throw ImageException.damaged(GifCodec.FORMAT, "some of its rows are missing", e);
    } catch (IOException e) {
      throw ImageException.damaged(GifCodec.FORMAT, "its image data is corrupt", e);
    }
  }

  /** The contents of a run of blocks, each of which starts with its length. */
  @SuppressWarnings("InputStreamSlowMultibyteRead") // Codes are taken a byte at a time.
  private static final class Blocks extends InputStream {
    private final Bytes file;
    private long at;
    private int left;

    Blocks(Bytes file, long start) {
      this.file = file;
      this.at = start;
    }

    @Override
    public int read() {
      if (left == 0 && at < file.size() && file.u8(at) != 0) {
        left = file.u8(at++);
      }
      if (left == 0 || at >= file.size()) {
        return -1;
      }
      left--;
      return file.u8(at++);
    }
  }
}
