package dev.defocus.codec.jpegscan;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A scan's header.
 *
 * @param first the lowest of the 64 coefficients that it holds
 * @param refines whether it adds a bit to coefficients that an earlier scan began
 * @param lowBit the lowest of their bits that it holds
 */
public record JpegScan(List<Channel> channels, int first, int last, boolean refines, int lowBit) {
  public static final int LAST = 63;

  /** A component by its place in the frame, and the numbers of its Huffman tables. */
  record Channel(int index, int dcTable, int acTable) {}

  public static JpegScan parse(Bytes header, JpegFrame frame) {
    List<Channel> channels = new ArrayList<>();
    for (long at = 1; channels.size() < header.u8(0); at += 2) {
      int id = header.u8(at);
      // Some writers give every component one id, which libjpeg takes in order.
      int index =
          IntStream.range(0, frame.components())
              .filter(i -> frame.parts().get(i).id() == id)
              .filter(i -> channels.stream().noneMatch(taken -> taken.index == i))
              .findFirst()
              .orElseThrow(
                  () ->
                      ImageException.damaged(
                          JpegFrame.FORMAT, "a scan names a channel that it lacks"));
      channels.add(new Channel(index, header.u8(at + 1) >> 4, header.u8(at + 1) & 15));
    }
    if (channels.isEmpty()) {
      throw ImageException.damaged(JpegFrame.FORMAT, "a scan names no channel");
    }
    Bytes band = header.slice(1 + 2L * channels.size(), 3);
    return frame.progressive()
        ? new JpegScan(
            channels, band.u8(0), Math.min(LAST, band.u8(1)), band.u8(2) >= 16, band.u8(2) & 15)
        : new JpegScan(channels, 0, LAST, false, 0);
  }

  /** A bit for each coefficient that is exact after it. */
  long finished() {
    return lowBit > 0 || first > last ? 0 : (-1L << first) & (-1L >>> (LAST - last));
  }
}
