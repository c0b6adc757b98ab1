package dev.defocus.codec.jpegscan;

import java.io.IOException;

/**
 * Passes over the blocks of one component of a sequential scan. It needs no AC coefficient's value,
 * so one look-up passes several codes, and it is about three times as fast as decoding.
 */
final class BlockSkipper {
  private static final int LOOKUP_BITS = 12;

  /** The bytes of heap that an instance takes. */
  static final long BYTES = (4L * Short.BYTES) << LOOKUP_BITS;

  private static final int COEFFICIENTS = 64;

  /** The codes before the last in one look-up pass fewer coefficients than this. */
  private static final int MOST_LEAD = 16;

  private final HuffmanTable dc;
  private final HuffmanTable ac;

  /**
   * By the next bits, the DC code that they start with, as {@link HuffmanTable#decode} gives it.
   */
  private final short[] dcCodes;

  /** By the next bits, the {@link #step} of one AC code, or 0 if it is longer than they are. */
  private final short[] oneCode = new short[1 << LOOKUP_BITS];

  /** By the next bits, the step of as many AC codes as they hold. */
  private final short[] manyCodes = new short[1 << LOOKUP_BITS];

  BlockSkipper(HuffmanTable dc, HuffmanTable ac) throws IOException {
    this.dc = dc;
    this.ac = ac;
    this.dcCodes = dc.lookUp(LOOKUP_BITS);
    short[] acCodes = ac.lookUp(LOOKUP_BITS);
    for (int bits = 0; bits < oneCode.length; bits++) {
      oneCode[bits] = (short) (acCodes[bits] == 0 ? 0 : step(acCodes[bits]));
    }
    for (int bits = 0; bits < manyCodes.length; bits++) {
      int steps = oneCode[bits];
      while (steps != 0 && length(steps) < LOOKUP_BITS && passed(steps) < MOST_LEAD) {
        int rest = (bits << length(steps)) & (oneCode.length - 1);
        if (acCodes[rest] == 0 || length(steps) + length(acCodes[rest]) > LOOKUP_BITS) {
          break;
        }
        steps += oneCode[rest];
      }
      manyCodes[bits] = (short) steps;
    }
  }

  /** The bits of an AC code and its value in the low byte, and the coefficients that it passes. */
  private static int step(int code) {
    int symbol = code >> 8 & 0xff;
    int size = symbol & 15;
    int passed = HuffmanTable.endsBlock(symbol) ? COEFFICIENTS : (symbol >> 4) + 1;
    return passed << 8 | (length(code) + size);
  }

  private static int length(int step) {
    return step & 0xff;
  }

  private static int passed(int step) {
    return step >> 8;
  }

  /** Takes a block's DC code, and returns the difference from the block before. */
  int takeDc(ScanReader in) throws IOException {
    long bits = in.peek();
    int code = dcCodes[top(bits, LOOKUP_BITS)];
    code = code != 0 ? code : decode(dc, bits);
    // A decoder refuses a table with larger sizes, so the mask only keeps the shifts in range.
    int size = code >> 8 & 15;
    int value = top(bits << length(code), size + 1) >> 1;
    in.skip(length(code) + size);
    // A value whose top bit is 0 stands for a negative number.
    return value - (((2 * value - (1 << size)) >> 31) & ((1 << size) - 1));
  }

  /** Takes the rest of a block. */
  void skipAc(ScanReader in) throws IOException {
    for (int k = 1; k < COEFFICIENTS; ) {
      long bits = in.peek();
      int step = (k <= COEFFICIENTS - MOST_LEAD ? manyCodes : oneCode)[top(bits, LOOKUP_BITS)];
      if (step == 0) {
        step = step(decode(ac, bits));
      } else {
        // A second look-up counts only if the block goes on. A mask decides that, since no
        // processor could predict the branch.
        int goesOn = (k + passed(step) - (COEFFICIENTS - MOST_LEAD + 1)) >> 31;
        step += manyCodes[top(bits << length(step), LOOKUP_BITS)] & goesOn;
      }
      in.skip(length(step));
      k += passed(step);
    }
  }

  private static int decode(HuffmanTable table, long bits) throws IOException {
    return table.decode(index -> top(bits << index, 1));
  }

  private static int top(long bits, int count) {
    return (int) (bits >>> -count);
  }
}
