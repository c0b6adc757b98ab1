package dev.defocus.codec.jpegscan;

import static java.lang.foreign.ValueLayout.JAVA_LONG_UNALIGNED;

import dev.defocus.codec.spi.Bytes;
import java.io.EOFException;
import java.io.IOException;
import java.lang.foreign.MemorySegment;

/** Follows the codes of a Huffman scan, without making pixels, to find where they end. */
final class ScanWalker {
  private final JpegScan scan;
  private final ScanData coded;
  private final Bytes data;

  /** In a progressive file, a long for each block with a bit for each coefficient that is not 0. */
  private final MemorySegment begun;

  private long at;
  private int current;
  private int bitsLeft;
  private int emptyBlocks;

  ScanWalker(JpegScan scan, ScanData coded, MemorySegment begun) {
    this.scan = scan;
    this.coded = coded;
    this.data = coded.data();
    this.begun = begun;
  }

  /** The first byte that no code has used. */
  long position() {
    return at;
  }

  void restartAt(long position) {
    at = position;
    bitsLeft = 0;
    emptyBlocks = 0;
  }

  /** Passes one block of a coded unit. */
  void skipBlock(JpegScan.Channel channel, long unit) throws IOException {
    if (scan.first() == 0) {
      take(scan.refines() ? 1 : symbol(coded.table(channel.dcTable())));
      if (scan.last() > 0) {
        skipSequential(coded.table(HuffmanTable.AC + channel.acTable()));
      }
    } else {
      HuffmanTable table = coded.table(HuffmanTable.AC + channel.acTable());
      long before = begun.getAtIndex(JAVA_LONG_UNALIGNED, unit);
      begun.setAtIndex(JAVA_LONG_UNALIGNED, unit, skipBand(table, before));
    }
  }

  private void skipSequential(HuffmanTable table) throws IOException {
    for (int k = 1; k <= JpegScan.LAST; k++) {
      int symbol = symbol(table);
      if (HuffmanTable.endsBlock(symbol)) {
        return;
      }
      take(symbol & 15);
      k += symbol >> 4;
    }
  }

  /** Returns which coefficients are not 0 afterwards. */
  private long skipBand(HuffmanTable table, long before) throws IOException {
    // In a refining scan, each of these has a bit of its own and counts in no run of zeros.
    long refined = scan.refines() ? before : 0;
    long after = before;
    int k = scan.first();
    while (emptyBlocks == 0 && k <= scan.last()) {
      int symbol = symbol(table);
      if (HuffmanTable.endsBlock(symbol)) {
        emptyBlocks = (1 << (symbol >> 4)) + take(symbol >> 4);
      } else {
        take(symbol & 15);
        k = skipZeros(k, symbol >> 4, refined);
        after |= symbol == HuffmanTable.SIXTEEN_ZEROS ? 0 : 1L << k;
        k++;
      }
    }
    if (emptyBlocks > 0) {
      skipZeros(k, JpegScan.LAST + 1, refined);
      emptyBlocks--;
    }
    return after;
  }

  /** Returns the coefficient after so many zeros that is not refined. */
  private int skipZeros(int from, int zeros, long refined) throws IOException {
    int k = from;
    for (int left = zeros; k <= scan.last(); k++) {
      if (((refined >> k) & 1) != 0) {
        take(1);
      } else if (left-- == 0) {
        break;
      }
    }
    return k;
  }

  private int symbol(HuffmanTable table) throws IOException {
    return table.decode(_ -> take(1)) >> 8;
  }

  private int take(int count) throws IOException {
    int value = 0;
    for (int i = 0; i < count; i++) {
      if (bitsLeft == 0) {
        current = nextByte();
        bitsLeft = Byte.SIZE;
      }
      value = 2 * value + ((current >> --bitsLeft) & 1);
    }
    return value;
  }

  /** Among codes, a zero follows each 0xff. Anything else there makes a marker. */
  private int nextByte() throws EOFException {
    if (at >= data.size() || (data.u8(at) == 0xff && !data.has(at + 1, "\0"))) {
      throw new EOFException();
    }
    int value = data.u8(at);
    at += value == 0xff ? 2 : 1;
    return value;
  }
}
