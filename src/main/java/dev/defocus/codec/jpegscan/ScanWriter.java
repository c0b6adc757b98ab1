package dev.defocus.codec.jpegscan;

import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;

/** Writes the bits of a Huffman scan, with a zero after each 0xff. */
final class ScanWriter {
  private final ByteBuffer into;
  private int size;

  /** The low {@link #count} bits are waiting to be written. */
  private long bits;

  private int count;

  ScanWriter(MemorySegment into) {
    this.into = into.asByteBuffer();
  }

  /** Appends the low bits of a value, up to 56 of them. Throws if there is no room. */
  void put(long value, int length) throws IOException {
    bits = (bits << length) | (value & ((1L << length) - 1));
    count += length;
    long word = bits << 1 << (Long.SIZE - 1 - count);
    if (JpegMarkers.holdsFf(word) || size > into.limit() - Long.BYTES) {
      writeWholeBytes();
    } else {
      // The next word overwrites what this one has beyond its whole bytes.
      into.putLong(size, word);
      size += count >> 3;
      count &= 7;
    }
  }

  /** Appends a reader's bits up to a position, or up to their end if that comes first. */
  void copy(ScanReader from, long end) throws IOException {
    for (long left = end - from.position(); left > 0; left -= ScanReader.FILLED) {
      long next = from.peek();
      if (left < ScanReader.FILLED || from.available() < ScanReader.FILLED) {
        int length = Math.clamp(Math.min(left, from.available()), 0, ScanReader.FILLED);
        put(next >>> -length, length);
        from.skip(length);
        return;
      }
      put(next >>> -ScanReader.FILLED, ScanReader.FILLED);
      from.skip(ScanReader.FILLED);
    }
  }

  /** Fills the last byte with ones, and returns how many bytes were written. */
  long finish() throws IOException {
    put(-1, -count & 7);
    return size;
  }

  private void writeWholeBytes() throws IOException {
    for (; count >= Byte.SIZE; count -= Byte.SIZE) {
      if (size > into.limit() - 2) {
        throw new IOException("No room for the scan");
      }
      byte value = (byte) (bits >>> (count - Byte.SIZE));
      into.put(size++, value);
      if (value == (byte) 0xff) {
        into.put(size++, (byte) 0);
      }
    }
  }
}
