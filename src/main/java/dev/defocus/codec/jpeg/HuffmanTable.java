package dev.defocus.codec.jpeg;

import dev.defocus.codec.spi.Bytes;
import java.io.ByteArrayOutputStream;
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
record HuffmanTable(Bytes stored) {
  static final int LONGEST = 16;

  /** A table's slot is its number, and this if it is for AC coefficients. */
  static final int AC = 0x10;

  /** The standard's own tables as a whole segment. Frames of Motion JPEG rely on them. */
  static final Bytes USUAL = usual();

  /** The tables in a segment's contents, by their slots. */
  static Map<Integer, HuffmanTable> in(Bytes contents) {
    Map<Integer, HuffmanTable> tables = new HashMap<>();
    for (long at = 0; at + 1 + LONGEST <= contents.size(); ) {
      Bytes rest = contents.from(at + 1);
      int size = LONGEST + IntStream.range(0, LONGEST).map(rest::u8).sum();
      tables.put(contents.u8(at), new HuffmanTable(rest.slice(0, size)));
      at += 1 + size;
    }
    return tables;
  }

  int count(int length) {
    return stored.u8(length - 1L);
  }

  int symbol(int index) {
    return stored.u8((long) LONGEST + index);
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
    return new Bytes(
        JpegSegments.application(JpegSegments.HUFFMAN_TABLES, "", contents.toByteArray()));
  }
}
