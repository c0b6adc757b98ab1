package dev.defocus.codec;

import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.image.Depth;
import dev.defocus.image.Image;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.image.Resolution;
import dev.defocus.work.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes PNG. Blurred rows differ little from the row above, so all use the Up filter. */
final class PngEncoder implements Encoder {
  private static final byte UP_FILTER = 2;

  @Override
  public void encode(Image image, int quality, OutputStream out, PixelStore store, Workers workers)
      throws IOException {
    out.write(Signatures.PNG.getBytes(ISO_8859_1));
    out.write(PngChunks.frame("IHDR", header(image.layout())));
    if (image.resolution() != null) {
      out.write(PngChunks.frame("pHYs", physicalSize(image.resolution())));
    }
    var compressed = new ByteArrayOutputStream();
    try (var deflater = new Deflater(1);
        var stream = new DeflaterOutputStream(compressed, deflater)) {
      stream.write(filtered(image, 0, image.height()));
    }
    out.write(PngChunks.frame("IDAT", compressed.toByteArray()));
    out.write(PngChunks.frame("IEND", new byte[0]));
  }

  private static byte[] header(Layout layout) {
    int type = (layout.channels().isGrey() ? 0 : 2) | (layout.channels().hasAlpha() ? 4 : 0);
    return ByteBuffer.allocate(13)
        .putInt(layout.width())
        .putInt(layout.height())
        .put((byte) layout.depth().bits())
        .put((byte) type)
        .array();
  }

  private static byte[] physicalSize(Resolution resolution) {
    Resolution metric = resolution.in(Resolution.Unit.CENTIMETRE);
    boolean real = metric.unit() != Resolution.Unit.NONE;
    int factor = real ? 100 : 1;
    return ByteBuffer.allocate(9)
        .putInt((int) Math.max(1, Math.round(metric.x() * factor)))
        .putInt((int) Math.max(1, Math.round(metric.y() * factor)))
        .put((byte) (real ? 1 : 0))
        .array();
  }

  /** Rows [top, bottom), each behind its filter byte. */
  private static byte[] filtered(Image image, int top, int bottom) {
    int length = Math.toIntExact(image.layout().rowBytes());
    byte[] filtered = new byte[(bottom - top) * (length + 1)];
    byte[] above = new byte[length];
    byte[] row = new byte[length];
    if (top > 0) {
      readBigEndian(image, top - 1, above);
    }
    for (int y = top; y < bottom; y++) {
      readBigEndian(image, y, row);
      for (int i = 0; i < length; i++) {
        above[i] = (byte) (row[i] - above[i]);
      }
      int at = (y - top) * (length + 1);
      filtered[at] = UP_FILTER;
      System.arraycopy(above, 0, filtered, at + 1, length);
      System.arraycopy(row, 0, above, 0, length);
    }
    return filtered;
  }

  private static void readBigEndian(Image image, int y, byte[] row) {
    if (image.depth() == Depth.BYTE) {
      MemorySegment.ofArray(row).copyFrom(image.row(y));
    } else {
      MemorySegment.copy(
          image.row(y),
          JAVA_SHORT_UNALIGNED,
          0,
          MemorySegment.ofArray(row),
          JAVA_SHORT_UNALIGNED.withOrder(ByteOrder.BIG_ENDIAN),
          0,
          row.length / 2);
    }
  }
}
