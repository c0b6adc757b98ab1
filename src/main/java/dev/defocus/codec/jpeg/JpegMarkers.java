package dev.defocus.codec.jpeg;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.defocus.codec.spi.Bytes;
import java.lang.foreign.MemorySegment;
import java.util.function.IntPredicate;

/** Finds markers among coded pixels. */
final class JpegMarkers {
  private JpegMarkers() {}

  static boolean isRestart(int code) {
    return code >= 0xd0 && code <= 0xd7;
  }

  /** The position of the next 0xff that such a code follows, or the end of the bytes. */
  static long next(Bytes file, long from, IntPredicate wanted) {
    MemorySegment bytes = file.segment();
    for (long at = from; at < bytes.byteSize() - 1; at++) {
      while (at + Long.BYTES < bytes.byteSize() && !holdsFf(bytes.get(JAVA_LONG_UNALIGNED, at))) {
        at += Long.BYTES;
      }
      if (at < bytes.byteSize() - 1
          && bytes.get(JAVA_BYTE, at) == (byte) 0xff
          && wanted.test(file.u8(at + 1))) {
        return at;
      }
    }
    return file.size();
  }

  /** Among bytes whose top bit is set, only 0xff has low bits that carry when 1 is added. */
  private static boolean holdsFf(long word) {
    return (((word & 0x7f7f7f7f7f7f7f7fL) + 0x0101010101010101L) & word & 0x8080808080808080L) != 0;
  }
}
