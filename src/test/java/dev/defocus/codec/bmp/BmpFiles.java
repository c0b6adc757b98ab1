package dev.defocus.codec.bmp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.defocus.codec.Coding;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;

/** BMP files in the forms that no tool at hand writes. */
public final class BmpFiles {
  /** Two colours: 10, 20, 30 and 40, 50, 60. */
  static final String PALETTE = "1e140a003c322800";

  static final String MASKS = "0000ff0000ff0000ff000000000000ff";
  private static final String TWO_PIXELS = "0a141e8028323cff";

  private BmpFiles() {}

  /** What follows the header's first 40 bytes, the palette and the data are in hex. */
  static byte[] of(
      int width,
      int height,
      int bits,
      int compression,
      int headerBytes,
      String more,
      String palette,
      String data) {
    HexFormat hex = HexFormat.of();
    ByteBuffer header = ByteBuffer.allocate(14 + 124).order(ByteOrder.LITTLE_ENDIAN);
    header.put("BM".getBytes(US_ASCII)).putLong(0).putInt(14 + headerBytes + palette.length() / 2);
    header
        .putInt(headerBytes)
        .putInt(width)
        .putInt(height)
        .putShort((short) 1)
        .putShort((short) bits)
        .putInt(compression);
    header.putInt(46, bits <= 8 ? palette.length() / 8 : 0).put(54, hex.parseHex(more));
    return Coding.join(
        Arrays.copyOf(header.array(), 14 + headerBytes), hex.parseHex(palette + data));
  }

  /** Each of these has every pixel, and a size of 0 in its header. */
  public static Map<String, byte[]> rare() {
    return Map.ofEntries(
        Map.entry("2 bits", of(2, 1, 2, 0, 40, "", PALETTE, "10000000")),
        Map.entry("an index beyond the palette", of(3, 1, 8, 0, 40, "", PALETTE, "00010500")),
        Map.entry("top down", of(1, -2, 8, 0, 40, "", PALETTE, "0000000001000000")),
        Map.entry("OS/2's short header", of(2, 1, 1, 0, 16, "", PALETTE, "40000000")),
        Map.entry(
            "runs of 4 bits", of(8, 1, 4, 2, 40, "", PALETTE, "0301" + "000511010000" + "0001")),
        Map.entry("runs beyond the row", of(3, 1, 8, 1, 40, "", PALETTE, "0501" + "0000" + "0001")),
        Map.entry(
            "runs of 24 bits",
            of(5, 1, 24, 4, 64, "", "", "02010203" + "000311121321222331323300" + "0001")),
        Map.entry("a spare byte", of(2, 1, 32, 0, 40, "", "", TWO_PIXELS)),
        Map.entry("a spare byte in version 5", of(2, 1, 32, 0, 124, "", "", TWO_PIXELS)),
        Map.entry("an alpha mask without bit fields", of(2, 1, 32, 0, 108, MASKS, "", TWO_PIXELS)),
        Map.entry("an alpha mask in 56 bytes", of(2, 1, 32, 3, 56, MASKS, "", TWO_PIXELS)),
        Map.entry("alpha bit fields", of(2, 1, 32, 6, 40, "", MASKS, TWO_PIXELS)),
        Map.entry("4444", of(2, 1, 16, 3, 124, "000f0000f00000000f00000000f00000", "", "c2a399f1")),
        Map.entry("1555", of(2, 1, 16, 3, 124, "007c0000e00300001f00000000800000", "", "c2a39971")),
        Map.entry("10 bits each", of(1, 1, 32, 3, 40, "", "0000f03f00fc0f00ff030000", "12345628")));
  }
}
