package dev.defocus.codec.jpeg;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.Xmp;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A JPEG's XMP: one segment, and the extension that it names, which is cut into many. */
final class JpegXmp {
  static final String LABEL = "http://ns.adobe.com/xap/1.0/\0";
  private static final String EXTENSION_LABEL = "http://ns.adobe.com/xmp/extension/\0";
  private static final int GUID_LENGTH = 32;

  /** A piece starts with the whole's length and its own offset. */
  private static final int PIECE_HEADER = 8;

  /** Editors add packets of their own beside the camera's. */
  private static final int MAX_PACKETS = 4;

  private JpegXmp() {}

  static Xmp main(JpegSegments segments) {
    return segments.find(JpegSegments.APP1, LABEL).stream()
        .limit(MAX_PACKETS)
        .map(packet -> Xmp.parse(JpegCodec.FORMAT, packet::toArray))
        .reduce(Xmp.NONE, Xmp::and);
  }

  static Xmp withExtension(JpegSegments segments) {
    Xmp main = main(segments);
    String guid = main.text(Xmp.Schema.NOTE, "HasExtendedXMP");
    List<Bytes> pieces =
        guid.length() == GUID_LENGTH
            ? segments.find(JpegSegments.APP1, EXTENSION_LABEL + guid)
            : List.of();
    return pieces.isEmpty() ? main : main.and(Xmp.parse(JpegCodec.FORMAT, () -> join(pieces)));
  }

  /**
   * Each extension of up to so many bytes. Larger ones hold a camera's pictures and maps, beside
   * which short fields stay in the main packet.
   */
  static Stream<Bytes> extensions(JpegSegments segments, int mostBytes) {
    return segments.find(JpegSegments.APP1, EXTENSION_LABEL).stream()
        .filter(piece -> piece.u32(GUID_LENGTH) <= mostBytes)
        .map(piece -> piece.text(0, GUID_LENGTH))
        .distinct()
        .map(
            guid -> {
              List<Bytes> pieces = segments.find(JpegSegments.APP1, EXTENSION_LABEL + guid);
              long bytes = pieces.stream().mapToLong(Bytes::size).sum();
              OutsideFileException.check(0, bytes, 2L * mostBytes);
              MemoryLedger.keep(bytes);
              return new Bytes(join(pieces));
            });
  }

  /** The most heap that a value of the extension takes: the packet, and the value decoded. */
  static Footprint memory(JpegSegments segments) {
    return memory(
        segments.find(JpegSegments.APP1, EXTENSION_LABEL).stream().mapToLong(Bytes::size).sum());
  }

  static Footprint memory(long packetBytes) {
    return Footprint.heap(2 * Math.min(packetBytes, Xmp.MAX_BYTES));
  }

  private static byte[] join(List<Bytes> pieces) {
    List<Bytes> inOrder =
        pieces.stream().sorted(Comparator.comparingLong(piece -> piece.u32(4))).toList();
    long held = 0;
    for (Bytes piece : inOrder) {
      held =
          piece.u32(4) <= held ? Math.max(held, piece.u32(4) + piece.size() - PIECE_HEADER) : held;
    }
    long promised = inOrder.getFirst().u32(0);
    if (held < promised) {
      throw ImageException.damaged(
          JpegCodec.FORMAT, "its extended XMP promises " + promised + " bytes and holds " + held);
    }
    if (promised > Xmp.MAX_BYTES) {
      throw new ImageException(
          ErrorCode.METADATA_TOO_LARGE,
          "The file's XMP is over the limit of %d MiB. Send its depth map as a part named depth."
              .formatted(Xmp.MAX_BYTES >> 20),
          null);
    }
    byte[] whole = new byte[(int) promised];
    inOrder.stream()
        .filter(piece -> piece.u32(4) < promised)
        .forEach(
            piece -> piece.copyTo(PIECE_HEADER, whole, piece.s32(4), whole.length - piece.s32(4)));
    return whole;
  }
}
