package dev.defocus.codec.jpeg;

import dev.defocus.codec.spi.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Lets threads share the encoding of one JPEG. Each stripe is encoded as a file of its own with the
 * same tables, and their scans join into one with restart markers between them.
 *
 * @param unit the side of a minimum coded unit, in pixels
 */
record JpegStripes(int width, int height, int unit) {
  /** A restart interval may be at most 65535 units, which a row of them always is. */
  private static final int UNITS_PER_STRIPE = 4096;

  private static final int BASELINE_FRAME = 0xc0;
  private static final int SCAN = 0xda;

  /** The height of each stripe but the last. */
  int rows() {
    return unit * Math.max(1, UNITS_PER_STRIPE / Math.ceilDiv(width, unit));
  }

  int count() {
    return Math.ceilDiv(height, rows());
  }

  /** Writes one stripe's share of the joined file. The stripes must come in order. */
  void write(int index, byte[] file, JpegLibrary.Sink out) throws IOException {
    var bytes = new Bytes(file);
    int scan = find(bytes, SCAN);
    if (index < count() - 1) {
      // The end marker becomes the next restart marker.
      file[file.length - 1] = (byte) (0xd0 + index % 8);
    }
    if (index > 0) {
      out.accept(bytes.from(scan + 2L + bytes.u16(scan + 2)));
      return;
    }
    ByteBuffer.wrap(file).putShort(find(bytes, BASELINE_FRAME) + 5, (short) height);
    int interval = Math.ceilDiv(width, unit) * (rows() / unit);
    out.accept(bytes.slice(0, scan));
    out.accept(
        new Bytes(ByteBuffer.allocate(6).putInt(0xffdd0004).putShort((short) interval).array()));
    out.accept(bytes.from(scan));
  }

  private static int find(Bytes file, int marker) {
    int at = 2;
    while (file.u8(at + 1) != marker) {
      at += 2 + file.u16(at + 2);
    }
    return at;
  }
}
