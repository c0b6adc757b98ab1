package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.spi.Bytes;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A JPEG's frame header: its size and how it is coded. */
public record JpegFrame(
    int width, int height, List<Integer> componentIds, boolean progressive, boolean arithmetic) {
  private static final int COEFFICIENTS = 64;

  static boolean startsWith(int marker) {
    return (marker >= 0xc0 && marker <= 0xcf && marker != 0xc4 && marker != 0xc8 && marker != 0xcc)
        || marker == 0xf7;
  }

  static JpegFrame parse(int marker, Bytes header) {
    if ((marker & 7) > 2) {
      throw ImageException.unsupported(
          "Lossless and hierarchical JPEG and JPEG-LS are not read. Convert the file to PNG or"
              + " TIFF.");
    }
    if (header.u8(0) != 8) {
      throw ImageException.unsupported(
          "This JPEG has "
              + header.u8(0)
              + " bits a sample, and only 8 are read. Convert it to 16-bit PNG or TIFF.");
    }
    int components = header.u8(5);
    if (components != 1 && components != 3 && components != 4) {
      throw ImageException.unsupported(
          "This JPEG has " + components + " components. Save it as grey, RGB or CMYK.");
    }
    List<Integer> ids =
        IntStream.range(0, components).mapToObj(c -> header.u8(6 + 3L * c)).toList();
    return new JpegFrame(header.u16(3), header.u16(1), ids, (marker & 3) == 2, (marker & 8) != 0);
  }

  public int components() {
    return componentIds.size();
  }

  /** Throws if whole scans are missing, which decoders pass over in silence. */
  void checkComplete(List<Bytes> scanHeaders, boolean hasEndMarker) {
    // An arithmetic decoder may legally run out of data, so only the end marker shows it is whole.
    if (arithmetic && !hasEndMarker) {
      throw ImageException.damaged(JpegCodec.FORMAT, "it ends early");
    }
    for (int id : componentIds) {
      var exact = new BitSet();
      boolean seen = false;
      for (Bytes scan : scanHeaders) {
        int count = scan.u8(0);
        if (IntStream.range(0, count).anyMatch(c -> scan.u8(1 + 2L * c) == id)) {
          seen = true;
          long spectrum = 1 + 2L * count;
          if ((scan.u8(spectrum + 2) & 15) == 0) {
            exact.set(scan.u8(spectrum), Math.max(scan.u8(spectrum), scan.u8(spectrum + 1)) + 1);
          }
        }
      }
      // An encoder may leave out the finest scans on purpose, but then it ends the file properly.
      if (!seen || (progressive && !hasEndMarker && exact.nextClearBit(0) < COEFFICIENTS)) {
        throw ImageException.damaged(JpegCodec.FORMAT, "some of its scans are missing");
      }
    }
  }
}
