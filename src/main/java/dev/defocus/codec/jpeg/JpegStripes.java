package dev.defocus.codec.jpeg;

import dev.defocus.codec.spi.Bytes;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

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

  List<Bytes> join(byte[][] files) {
    var first = new Bytes(files[0]);
    ByteBuffer.wrap(files[0]).putShort(find(first, BASELINE_FRAME) + 5, (short) height);
    int scan = find(first, SCAN);
    int data = scan + 2 + first.u16(scan + 2);
    int interval = Math.ceilDiv(width, unit) * (rows() / unit);
    List<Bytes> pieces = new ArrayList<>();
    pieces.add(first.slice(0, scan));
    pieces.add(
        new Bytes(ByteBuffer.allocate(6).putInt(0xffdd0004).putShort((short) interval).array()));
    for (int i = 0; i < files.length; i++) {
      if (i < files.length - 1) {
        // The end marker becomes the next restart marker.
        files[i][files[i].length - 1] = (byte) (0xd0 + i % 8);
      }
      pieces.add(new Bytes(files[i]).from(i == 0 ? scan : data));
    }
    return pieces;
  }

  private static int find(Bytes file, int marker) {
    int at = 2;
    while (file.u8(at + 1) != marker) {
      at += 2 + file.u16(at + 2);
    }
    return at;
  }
}
