package dev.defocus.codec.jpegscan;

import dev.defocus.codec.spi.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Reads the bits of a Huffman scan, without the zero that follows each 0xff. The bits end at the
 * first marker, and zeros are read beyond it.
 */
final class ScanReader {
  /** How many bits {@link #peek} makes available. */
  static final int FILLED = 56;

  private final ByteBuffer data;

  /**
   * The next {@link #count} bits, from the top down. The bits below them are 0 or already right.
   */
  private long bits;

  private int count;

  /** The position of the first byte that is not yet in {@link #bits}. */
  private int next;

  /** How many bytes before {@link #next} were stuffed zeros. */
  private long stuffed;

  /** How many bytes of zeros were read beyond the end. */
  private long invented;

  ScanReader(Bytes data) {
    this.data = data.segment().asByteBuffer();
  }

  /** A reader that goes on from this one's position, independently. */
  ScanReader(ScanReader other) {
    this.data = other.data;
    this.bits = other.bits;
    this.count = other.count;
    this.next = other.next;
    this.stuffed = other.stuffed;
    this.invented = other.invented;
  }

  /** How many bits have been taken. */
  long position() {
    return Byte.SIZE * (next - stuffed + invented) - count;
  }

  /** How many stored bytes have been read, which is a few more than have been taken. */
  long bytesRead() {
    return next;
  }

  /** How many of the available bits are the scan's own. It is negative once the scan is overrun. */
  long available() {
    return count - Byte.SIZE * invented;
  }

  /** Takes bits that {@link #peek} has shown. */
  void skip(int length) {
    bits <<= length;
    count -= length;
  }

  /** The next {@link #FILLED} bits, from the top down. They are not yet taken. */
  long peek() {
    long word = next <= data.limit() - Long.BYTES ? data.getLong(next) : -1;
    if (JpegMarkers.holdsFf(word)) {
      refillByBytes();
    } else {
      // Topping up whether or not there is need avoids a branch that no processor could predict.
      bits |= word >>> count;
      next += (Long.SIZE - 1 - count) >> 3;
      count |= FILLED;
    }
    return bits;
  }

  private void refillByBytes() {
    for (; count < FILLED; count += Byte.SIZE) {
      int value = byteAt(next);
      if (value < 0 || (value == 0xff && byteAt(next + 1) != 0)) {
        invented++;
      } else {
        bits |= (long) value << (FILLED - count);
        stuffed += value == 0xff ? 1 : 0;
        next += value == 0xff ? 2 : 1;
      }
    }
  }

  private int byteAt(int at) {
    return at < data.limit() ? Byte.toUnsignedInt(data.get(at)) : -1;
  }

  void checkInside() throws IOException {
    if (available() < 0) {
      throw new IOException("The scan ends early");
    }
  }
}
