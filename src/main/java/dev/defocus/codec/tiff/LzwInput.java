package dev.defocus.codec.tiff;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** TIFF's LZW, whose codes come highest bit first and widen one code early. */
final class LzwInput extends InputStream {
  private static final int CLEAR = 256;
  private static final int END = 257;
  private static final int TABLE_SIZE = 4096;

  private final InputStream codes;
  private final short[] prefixes = new short[TABLE_SIZE];
  private final byte[] suffixes = new byte[TABLE_SIZE];

  /** The rest of the current string, last byte first. */
  private final byte[] pending = new byte[TABLE_SIZE + 1];

  private int pendingCount;
  private int nextCode = END + 1;
  private int previous = -1;
  private byte firstOfPrevious;
  private int bits;
  private int bitCount;
  private boolean cleared;

  LzwInput(InputStream codes) {
    this.codes = codes;
  }

  @Override
  public int read() throws IOException {
    if (pendingCount == 0) {
      expand(readCode());
    }
    return Byte.toUnsignedInt(pending[--pendingCount]);
  }

  @Override
  public int read(byte[] into, int at, int length) throws IOException {
    for (int i = at; i < at + length; i++) {
      into[i] = (byte) read();
    }
    return length;
  }

  /** The next code that stands for data. Callers know how much to expect, so an end is an error. */
  private int readCode() throws IOException {
    while (true) {
      int width = Math.min(12, 32 - Integer.numberOfLeadingZeros(nextCode + 1));
      for (; bitCount < width; bitCount += 8) {
        int next = codes.read();
        if (next < 0) {
          throw new EOFException();
        }
        bits = (bits << 8) | next;
      }
      bitCount -= width;
      int code = (bits >> bitCount) & ((1 << width) - 1);
      if (code == CLEAR) {
        cleared = true;
        nextCode = END + 1;
        previous = -1;
      } else if (!cleared || code == END || code > (previous < 0 ? 255 : nextCode)) {
        throw new IOException("Unexpected LZW code " + code);
      } else {
        return code;
      }
    }
  }

  private void expand(int code) {
    int walk = code;
    if (code == nextCode) {
      pending[pendingCount++] = firstOfPrevious;
      walk = previous;
    }
    for (; walk > END; walk = prefixes[walk]) {
      pending[pendingCount++] = suffixes[walk];
    }
    firstOfPrevious = (byte) walk;
    pending[pendingCount++] = firstOfPrevious;
    if (previous >= 0 && nextCode < TABLE_SIZE) {
      prefixes[nextCode] = (short) previous;
      suffixes[nextCode++] = firstOfPrevious;
    }
    previous = code;
  }
}
