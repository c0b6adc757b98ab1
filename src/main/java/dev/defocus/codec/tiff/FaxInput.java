package dev.defocus.codec.tiff;

import dev.defocus.codec.spi.Unpacker;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Unpacks fax compression to rows of bits in which 1 is the fax's black. TwelveMonkeys' decoder
 * gives white rows, and no word, when its data runs out.
 */
final class FaxInput extends Unpacker {
  private static final int END_OF_LINE_ZEROS = 11;

  private final int width;
  private final TiffCompression kind;
  private final boolean mayReferUp;

  private BitSet above = new BitSet();
  private BitSet row = new BitSet();
  private int served;

  /** Bits that are read and not yet used, in the low end. */
  private int bits;

  private int bitCount;

  /** {@code mayReferUp} says whether group 3's rows may be coded by the row above. */
  FaxInput(InputStream data, int width, TiffCompression kind, boolean mayReferUp) {
    super(data);
    this.width = width;
    this.kind = kind;
    this.mayReferUp = mayReferUp;
    this.served = width;
  }

  @Override
  protected int next() throws IOException {
    if (served >= width) {
      readRow();
      served = 0;
    }
    int value = 0;
    for (int i = 0; i < Byte.SIZE; i++) {
      value = 2 * value + (row.get(served++) ? 1 : 0);
    }
    return value;
  }

  private void readRow() throws IOException {
    above = row;
    row = new BitSet();
    if (kind == TiffCompression.FAX_3) {
      skipEndOfLine();
    }
    if (kind == TiffCompression.FAX_4
        || (kind == TiffCompression.FAX_3 && mayReferUp && bit() == 0)) {
      readChanges();
    } else {
      boolean black = false;
      for (int x = 0; x < width; black = !black) {
        x = paint(x, x + run(black), black);
      }
    }
    if (kind == TiffCompression.FAX_ROWS) {
      bitCount -= bitCount % Byte.SIZE;
    }
  }

  /** Some writers leave it out. */
  private void skipEndOfLine() throws IOException {
    if (fill(END_OF_LINE_ZEROS)
        && ((bits >> (bitCount - END_OF_LINE_ZEROS)) & ((1 << END_OF_LINE_ZEROS) - 1)) == 0) {
      int last = 0;
      while (last == 0) {
        last = bit();
      }
    }
  }

  private void readChanges() throws IOException {
    boolean black = false;
    // The row starts with a white pixel that is not shown.
    for (int x = -1; x < width; ) {
      int mode = code(FaxCodes::mode);
      int from = Math.max(0, x);
      if (mode == FaxCodes.PASS) {
        x = paint(from, nextAbove(changeAbove(x, black), black), black);
      } else if (mode == FaxCodes.HORIZONTAL) {
        x = paint(from, from + run(black), black);
        x = paint(x, x + run(!black), !black);
      } else {
        x = paint(from, changeAbove(x, black) + mode - FaxCodes.VERTICAL, black);
        black = !black;
      }
    }
  }

  /** Where the row above next turns away from a colour, right of a position. */
  private int changeAbove(int x, boolean black) {
    return nextAbove(x < 0 ? 0 : nextAbove(x, black), !black);
  }

  /** The first pixel of a colour in the row above, from a position on, or else the row's end. */
  private int nextAbove(int from, boolean black) {
    int found = black ? above.nextSetBit(from) : above.nextClearBit(from);
    return found < 0 ? width : Math.min(found, width);
  }

  private int paint(int from, int to, boolean black) throws IOException {
    if (to < from || to > width) {
      throw new IOException("A run leaves its row");
    }
    row.set(from, to, black);
    return to;
  }

  private int run(boolean black) throws IOException {
    int length = 0;
    int part;
    do {
      part = code(black ? FaxCodes::blackRun : FaxCodes::whiteRun);
      length += part;
    } while (part >= FaxCodes.MAKE_UP && length <= width);
    return length;
  }

  private int code(IntUnaryOperator table) throws IOException {
    for (int code = 1, length = 0; length < FaxCodes.LONGEST; length++) {
      code = 2 * code + bit();
      int value = table.applyAsInt(code);
      if (value != FaxCodes.NONE) {
        return value;
      }
    }
    throw new IOException("No such fax code");
  }

  private int bit() throws IOException {
    if (!fill(1)) {
      throw new EOFException();
    }
    return (bits >> --bitCount) & 1;
  }

  private boolean fill(int wanted) throws IOException {
    for (; bitCount < wanted; bitCount += Byte.SIZE) {
      int next = packed.read();
      if (next < 0) {
        return false;
      }
      bits = (bits << Byte.SIZE) | next;
    }
    return true;
  }
}
