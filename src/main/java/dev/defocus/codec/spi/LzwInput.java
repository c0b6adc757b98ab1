package dev.defocus.codec.spi;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;

/** Unpacks the LZW of GIF and TIFF. */
public final class LzwInput extends Unpacker {
  private static final int TABLE_SIZE = 4096;

  private final int clear;
  private final int end;

  /** Whether codes come highest bit first and widen one code early. */
  private final boolean tiffStyle;

  private final short[] prefixes = new short[TABLE_SIZE];
  private final byte[] suffixes = new byte[TABLE_SIZE];

  /** The rest of the current string, last byte first. */
  private final byte[] pending = new byte[TABLE_SIZE + 1];

  private int pendingCount;
  private int nextCode;
  private int previous = -1;
  private byte firstOfPrevious;
  private int bits;
  private int bitCount;

  private LzwInput(InputStream codes, int valueBits, boolean tiffStyle) {
    super(codes);
    this.clear = 1 << valueBits;
    this.end = clear + 1;
    this.nextCode = end + 1;
    this.tiffStyle = tiffStyle;
  }

  /** For values of at most 8 bits. Early writers of TIFF also coded in this way. */
  public static InputStream gif(InputStream codes, int valueBits) {
    return new LzwInput(codes, valueBits, false);
  }

  public static InputStream tiff(InputStream codes) {
    return new LzwInput(codes, Byte.SIZE, true);
  }

  @Override
  protected int next() throws IOException {
    if (pendingCount == 0) {
      expand(readCode());
    }
    return Byte.toUnsignedInt(pending[--pendingCount]);
  }

  /** The next code that stands for data. */
  private int readCode() throws IOException {
    while (true) {
      int code =
          take(Math.min(12, 32 - Integer.numberOfLeadingZeros(nextCode + (tiffStyle ? 1 : 0))));
      if (code == clear) {
        nextCode = end + 1;
        previous = -1;
      } else if (code == end) {
        throw new EOFException();
      } else if (code > (previous < 0 ? clear : nextCode)) {
        throw new IOException("Unexpected LZW code " + code);
      } else {
        return code;
      }
    }
  }

  private int take(int width) throws IOException {
    for (; bitCount < width; bitCount += 8) {
      int next = packed.read();
      if (next < 0) {
        throw new EOFException();
      }
      bits = tiffStyle ? (bits << 8) | next : bits | (next << bitCount);
    }
    bitCount -= width;
    int code = (tiffStyle ? bits >> bitCount : bits) & ((1 << width) - 1);
    bits = tiffStyle ? bits : bits >>> width;
    return code;
  }

  private void expand(int code) {
    int walk = code;
    if (code == nextCode) {
      pending[pendingCount++] = firstOfPrevious;
      walk = previous;
    }
    for (; walk > end; walk = prefixes[walk]) {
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
