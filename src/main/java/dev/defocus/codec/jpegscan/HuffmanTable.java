package dev.defocus.codec.jpegscan;

import dev.defocus.codec.spi.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.plugins.jpeg.JPEGHuffmanTable;

/**
 * One of a JPEG's Huffman tables, as it is stored: how many codes there are of each length from 1
 * to 16, and then their symbols.
 */
public record HuffmanTable(Bytes stored) {
  /** The code of the segment that defines tables. */
  public static final int MARKER = 0xc4;

  private static final int LONGEST = 16;

  /** The AC symbol that stands for sixteen zeros. */
  static final int SIXTEEN_ZEROS = 0xf0;

  /** The bits of the largest DC value that 8-bit samples can give. */
  private static final int LARGEST_DC_SIZE = 11;

  /** A table's slot is its number, and this if it is for AC coefficients. */
  static final int AC = 0x10;

  /** The standard's own tables as a whole segment. Frames of Motion JPEG rely on them. */
  public static final Bytes USUAL = usual();

  /** The tables in a segment's contents, by their slots. */
  public static Map<Integer, HuffmanTable> in(Bytes contents) {
    Map<Integer, HuffmanTable> tables = new HashMap<>();
    for (long at = 0; at + 1 + LONGEST <= contents.size(); ) {
      Bytes rest = contents.from(at + 1);
      int size = LONGEST + IntStream.range(0, LONGEST).map(rest::u8).sum();
      tables.put(contents.u8(at), new HuffmanTable(rest.slice(0, size)));
      at += 1 + size;
    }
    return tables;
  }

  private int count(int length) {
    return stored.u8(length - 1L);
  }

  private int symbol(int index) {
    return stored.u8((long) LONGEST + index);
  }

  /** A symbol's code, in the low bits. */
  record Code(int bits, int length) {}

  /** The code of each symbol, in their stored order. Throws if they do not fit their lengths. */
  private List<Code> codes() throws IOException {
    List<Code> codes = new ArrayList<>();
    int next = 0;
    for (int length = 1; length <= LONGEST; length++, next *= 2) {
      for (int i = count(length); i > 0; i--) {
        codes.add(new Code(next++, length));
      }
      // No code may be all ones.
      if (next >= 1 << length) {
        throw new IOException("Too many codes");
      }
    }
    return codes;
  }

  Code codeOf(int symbol) throws IOException {
    List<Code> codes = codes();
    for (int i = 0; i < codes.size(); i++) {
      if (symbol(i) == symbol) {
        return codes.get(i);
      }
    }
    throw new IOException("No such symbol");
  }

  /** Gives the bits of a code in order, and is asked for no more of them than the code has. */
  @FunctionalInterface
  interface Bits {
    int next(int index) throws IOException;
  }

  /** The code that the bits start with, as its symbol times 256 plus its length. */
  int decode(Bits bits) throws IOException {
    int beyondShorter = 0;
    int shorter = 0;
    for (int length = 1; length <= LONGEST; length++) {
      beyondShorter = 2 * beyondShorter + bits.next(length - 1);
      int count = count(length);
      if (beyondShorter < count) {
        return symbol(shorter + beyondShorter) << 8 | length;
      }
      beyondShorter -= count;
      shorter += count;
    }
    throw new IOException("No such code");
  }

  /** Whether an AC symbol says that the rest of the block is zeros. */
  static boolean endsBlock(int symbol) {
    return (symbol & 15) == 0 && symbol != SIXTEEN_ZEROS;
  }

  /** What {@link #decode} gives for every value of so many bits, or 0 where the code is longer. */
  short[] lookUp(int bits) throws IOException {
    short[] table = new short[1 << bits];
    List<Code> codes = codes();
    for (int i = 0; i < codes.size() && codes.get(i).length <= bits; i++) {
      Code code = codes.get(i);
      int spare = bits - code.length;
      Arrays.fill(
          table,
          code.bits << spare,
          (code.bits + 1) << spare,
          (short) (symbol(i) << 8 | code.length));
    }
    return table;
  }

  /**
   * This DC table with a code for every size of value, which an optimised table may lack. The new
   * codes are the longest, so the others stay as they are.
   */
  HuffmanTable withEveryDcSize() throws IOException {
    byte[] own = stored.toArray();
    var all = new ByteArrayOutputStream();
    all.write(own);
    IntStream.rangeClosed(0, LARGEST_DC_SIZE)
        .filter(size -> IntStream.range(LONGEST, own.length).noneMatch(i -> own[i] == size))
        .forEach(all::write);
    byte[] extended = all.toByteArray();
    extended[LONGEST - 1] += (byte) (extended.length - own.length);
    return new HuffmanTable(new Bytes(extended));
  }

  private static Bytes usual() {
    List<JPEGHuffmanTable> tables =
        List.of(
            JPEGHuffmanTable.StdDCLuminance,
            JPEGHuffmanTable.StdDCChrominance,
            JPEGHuffmanTable.StdACLuminance,
            JPEGHuffmanTable.StdACChrominance);
    var contents = new ByteArrayOutputStream();
    for (int i = 0; i < tables.size(); i++) {
      contents.write(i / 2 * AC + i % 2);
      for (short count : Arrays.copyOf(tables.get(i).getLengths(), LONGEST)) {
        contents.write(count);
      }
      for (short symbol : tables.get(i).getValues()) {
        contents.write(symbol);
      }
    }
    return segment(contents.toByteArray());
  }

  /** The whole segment that holds these stored tables. */
  static Bytes segment(byte[] contents) {
    return new Bytes(JpegMarkers.segment(MARKER, "", contents));
  }
}
