package dev.defocus.codec.jpegscan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.spi.Bytes;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntPredicate;

/** Finds markers among coded pixels. */
public final class JpegMarkers {
  /** The bytes that are searched through one buffer, which cannot be as long as a file can. */
  private static final int WINDOW = 1 << 30;

  private JpegMarkers() {}

  /** A marker that has no segment. */
  public static Bytes of(int code) {
    return new Bytes(new byte[] {(byte) 0xff, (byte) code});
  }

  /** A whole segment: its marker, its length, and a label followed by the rest of its contents. */
  public static byte[] segment(int code, String label, byte[] rest) {
    int length = 2 + label.length() + rest.length;
    return ByteBuffer.allocate(2 + length)
        .put((byte) 0xff)
        .put((byte) code)
        .putShort((short) length)
        .put(label.getBytes(ISO_8859_1))
        .put(rest)
        .array();
  }

  public static boolean isRestart(int code) {
    return code >= 0xd0 && code <= 0xd7;
  }

  /**
   * The position of the next 0xff that such a code, from 0x80 up, follows, or the end of the bytes.
   */
  public static long next(Bytes file, long from, IntPredicate wanted) {
    for (long at = from; at < file.size() - 1; at += WINDOW) {
      // A buffer's indexes are ints, so a large file is searched a window at a time.
      ByteBuffer window =
          file.slice(at, Math.min(WINDOW + 1, file.size() - at)).segment().asByteBuffer();
      int found = next(window.order(ByteOrder.LITTLE_ENDIAN), wanted);
      if (found >= 0) {
        return at + found;
      }
    }
    return file.size();
  }

  private static int next(ByteBuffer bytes, IntPredicate wanted) {
    int last = bytes.limit() - 1;
    int at = 0;
    for (; at <= last - Long.BYTES; at += Long.BYTES) {
      // The zero that follows each 0xff among codes lacks the top bit that every marker has.
      long found = topBitsOfFf(bytes.getLong(at)) & bytes.getLong(at + 1);
      for (; found != 0; found &= found - 1) {
        int position = at + Long.numberOfTrailingZeros(found) / Byte.SIZE;
        if (wanted.test(Byte.toUnsignedInt(bytes.get(position + 1)))) {
          return position;
        }
      }
    }
    for (; at < last; at++) {
      if (bytes.get(at) == (byte) 0xff && wanted.test(Byte.toUnsignedInt(bytes.get(at + 1)))) {
        return at;
      }
    }
    return -1;
  }

  static boolean holdsFf(long word) {
    return topBitsOfFf(word) != 0;
  }

  /** Among bytes whose top bit is set, only 0xff has low bits that carry when 1 is added. */
  private static long topBitsOfFf(long word) {
    return ((word & 0x7f7f7f7f7f7f7f7fL) + 0x0101010101010101L) & word & 0x8080808080808080L;
  }

  /** The position of the next restart marker, or the end of the bytes. */
  static long nextRestart(Bytes data, long from) {
    return next(data, from, JpegMarkers::isRestart);
  }
}
