package dev.defocus.codec.gif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.format.Metadata;
import dev.defocus.codec.format.Window;
import dev.defocus.codec.imageio.ImageIo;
import dev.defocus.codec.metadata.XmpWriter;
import dev.defocus.codec.palette.Palette;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.image.Layout;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;

/** Makes the blocks of a GIF file. The JDK codes the pixels. */
final class GifWriter {
  /** The heap that coding takes for each pixel: its index, and three copies of its 12-bit code. */
  static final int CODING_BYTES_A_PIXEL = 8;

  private static final int KEEP = 1;
  private static final int CLEAR = 2;
  private static final int MOST_REPEATS = 0xffff;

  private GifWriter() {}

  /** The header, with the palette of the frames that need none of their own. */
  static byte[] header(Layout layout, Palette global) {
    byte[] colours = colours(global);
    return Bytes.littleEndianBuffer(13 + colours.length)
        .put("GIF89a".getBytes(ISO_8859_1))
        .putShort((short) layout.width())
        .putShort((short) layout.height())
        // The three bits in the middle say that the colours have 8 bits each.
        .put((byte) (GifBlocks.HAS_PALETTE | 0x70 | (bits(global) - 1)))
        // The background is the transparent index, for viewers that clear to it.
        .put((byte) global.size())
        .put((byte) 0)
        .put(colours)
        .array();
  }

  /** The file counts the repeats after the first play, and has no such block if there are none. */
  static byte[] loop(int plays) {
    return plays == 1
        ? new byte[0]
        : Bytes.littleEndianBuffer(GifBlocks.LOOP_LABEL.length() + 3)
            .put(GifBlocks.LOOP_LABEL.getBytes(ISO_8859_1))
            .putShort((short) Math.clamp(plays - 1, 0, MOST_REPEATS))
            .array();
  }

  /** The metadata's block, if there is any, and the trailer. */
  static byte[] end(Metadata metadata) {
    var blocks = new ByteArrayOutputStream();
    XmpWriter.packet(metadata)
        .ifPresent(
            packet -> {
              blocks.writeBytes(GifBlocks.XMP_LABEL.getBytes(ISO_8859_1));
              blocks.writeBytes(packet);
              blocks.write(1);
              for (int length = 255; length >= 0; length--) {
                blocks.write(length);
              }
              blocks.write(0);
            });
    blocks.write(GifBlocks.TRAILER);
    return blocks.toByteArray();
  }

  /**
   * The blocks of one frame.
   *
   * @param transparent whether any of its pixels may have the transparent index
   */
  static List<Bytes> frame(
      IndexedFrame frame, int centiseconds, boolean transparent, Palette global) {
    Window area = frame.area();
    Palette palette = frame.palette();
    boolean local = !palette.equals(global);
    byte[] colours = local ? colours(palette) : new byte[0];
    byte[] fields =
        Bytes.littleEndianBuffer(18 + colours.length)
            .put(new byte[] {GifBlocks.EXTENSION, (byte) GifBlocks.GRAPHIC_CONTROL, 4})
            .put((byte) (((frame.clears() ? CLEAR : KEEP) << 2) | (transparent ? 1 : 0)))
            .putShort((short) centiseconds)
            .put(new byte[] {(byte) palette.size(), 0, GifBlocks.FRAME})
            .putShort((short) area.left())
            .putShort((short) area.top())
            .putShort((short) area.width())
            .putShort((short) area.height())
            .put((byte) (local ? GifBlocks.HAS_PALETTE | (bits(palette) - 1) : 0))
            .put(colours)
            .array();
    return List.of(new Bytes(fields), code(frame));
  }

  /** The JDK writes only whole files, so the coded pixels are cut from one. */
  private static Bytes code(IndexedFrame frame) {
    byte[] indices = frame.stored();
    int width = (int) frame.area().width();
    int height = (int) frame.area().height();
    int size = 1 << bits(frame.palette());
    var picture =
        new BufferedImage(
            new IndexColorModel(Byte.SIZE, size, new byte[3 * size], 0, false),
            Raster.createInterleavedRaster(
                new DataBufferByte(indices, indices.length),
                width,
                height,
                width,
                1,
                new int[1],
                null),
            false,
            null);
    ImageWriter writer = ImageIo.jdkWriter("gif");
    ImageWriteParam parameters = writer.getDefaultWriteParam();
    parameters.setProgressiveMode(ImageWriteParam.MODE_DISABLED);
    try {
      var blocks =
          new GifBlocks(ImageIo.write(writer, new IIOImage(picture, null, null), parameters));
      long at = new GifAnimation(blocks).first().at();
      return blocks.file().slice(blocks.data(at), blocks.end(at) - blocks.data(at));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The bits of an index, with room for the transparent one if the palette leaves any. */
  private static int bits(Palette palette) {
    return Math.clamp(Integer.SIZE - Integer.numberOfLeadingZeros(palette.size()), 2, Byte.SIZE);
  }

  private static byte[] colours(Palette palette) {
    var colours = ByteBuffer.allocate(3 << bits(palette));
    for (int i = 0; i < palette.size(); i++) {
      colours.put((byte) (palette.colour(i) >> 16)).putShort((short) palette.colour(i));
    }
    return colours.array();
  }
}
