package dev.defocus.codec.gif;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.spi.Argb;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.LzwInput;
import dev.defocus.codec.spi.StoredFrame;
import dev.defocus.image.Channels;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.SampleType;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * The pixels of one frame. The JDK's reader loses rows of low interlaced pictures, and refuses a
 * file that lacks nothing but its last terminator.
 *
 * @param at the position of the frame's block
 * @param transparent the index of the transparent colour, or -1
 * @param canvas the part of the plane that is shown, to which the frame is cut
 */
record GifFrame(GifBlocks blocks, long at, int transparent, Window canvas)
    implements StoredFrame.Pixels {
  private static final int INTERLACED = 0x40;

  /** The first row of each pass, and the step to its next. */
  private static final int[][] PASSES = {{0, 8}, {4, 8}, {2, 4}, {1, 2}};

  private static final int[][] ONE_PASS = {{0, 1}};

  /** The rectangle that the frame at a position states for itself. */
  static Window stated(GifBlocks blocks, long at) {
    Bytes fields = blocks.file().slice(at + 1, 8);
    return new Window(fields.u16(0), fields.u16(2), fields.u16(4), fields.u16(6));
  }

  /** The part of the canvas that the frame covers. It may be empty. */
  Window area() {
    Window shown = stated(blocks, at).within(canvas);
    return shown.isEmpty() ? new Window(0, 0, 0, 0) : shown;
  }

  Bytes palette() {
    Bytes own = blocks.localPalette(at);
    return own.size() > 0 ? own : blocks.globalPalette();
  }

  @Override
  public Layout layout() {
    return area().sized(new Layout(0, 0, Channels.of(false, transparent >= 0), SampleType.BYTE));
  }

  @Override
  public long unseen() {
    return stated(blocks, at).sized(layout()).pixels() - layout().pixels();
  }

  @Override
  public Footprint workingMemory() {
    return Footprint.NONE;
  }

  @Override
  public void decode(Image into, PixelStore store, Workers workers) {
    draw(into, 0, 0, workers);
  }

  /** Decodes the frame into an RGB or RGBA image, with its corner at a position. */
  void draw(Image into, int left, int top, Workers workers) {
    Bytes file = blocks.file();
    long data = blocks.data(at);
    if (file.u8(data) > Byte.SIZE) {
      throw ImageException.damaged(GifCodec.FORMAT, "its colours have more than 8 bits");
    }
    int[] colours = Argb.palette(palette(), 3, false);
    if (transparent >= 0) {
      colours[transparent] &= ~Argb.BLACK;
    }
    Window stated = stated(blocks, at);
    Layout shown = layout();
    byte[] indices = new byte[(int) stated.width()];
    int[] row = new int[shown.width()];
    try (InputStream values = LzwInput.gif(new SubBlocks(file, data + 1), file.u8(data))) {
      for (int[] pass : (file.u8(at + 9) & INTERLACED) == 0 ? ONE_PASS : PASSES) {
        for (int y = pass[0]; y < stated.height(); y += pass[1]) {
          workers.checkpoint();
          values.readNBytes(indices, 0, indices.length);
          if (y < shown.height()) {
            Arrays.setAll(row, x -> colours[indices[x] & 0xff]);
            Argb.put(row, left, top + y, into);
          }
        }
      }
    } catch (EOFException e) {
      throw ImageException.damaged(GifCodec.FORMAT, "some of its rows are missing", e);
    } catch (IOException e) {
      throw ImageException.damaged(GifCodec.FORMAT, "its image data is corrupt", e);
    }
  }

  /** The contents of a run of sub-blocks, each of which starts with its length. */
  @SuppressWarnings("InputStreamSlowMultibyteRead") // Codes are taken a byte at a time.
  private static final class SubBlocks extends InputStream {
    private final Bytes file;
    private long at;
    private int left;

    SubBlocks(Bytes file, long start) {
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
