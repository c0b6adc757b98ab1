package dev.defocus.codec.heif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.spi.OutsideFileException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What the planes of a coded picture stand for, by the codes of ITU-T H.273.
 *
 * @param limited whether black and white are 16 and 235, at 8 bits
 */
record VideoColour(int primaries, int transfer, int matrix, boolean limited, boolean grey) {
  static final VideoColour UNSTATED = unspecified(false, false);

  static VideoColour unspecified(boolean limited, boolean grey) {
    return new VideoColour(Cicp.UNSPECIFIED, Cicp.UNSPECIFIED, Cicp.UNSPECIFIED, limited, grey);
  }

  /** By the picture's own box or its tiles', and by the bitstream for what those leave open. */
  static VideoColour of(HeifItem picture) {
    VideoColour coded = inBitstream(picture.coded()).orElse(UNSTATED);
    return picture
        .colours()
        .filter(box -> box.has(0, "nclx"))
        .findFirst()
        .map(
            box ->
                new VideoColour(
                    either(box.u16(4), coded.primaries),
                    either(box.u16(6), coded.transfer),
                    either(box.u16(8), coded.matrix),
                    box.u8(10) < 0x80,
                    coded.grey))
        .orElse(coded);
  }

  private static int either(int stated, int otherwise) {
    return stated == Cicp.UNSPECIFIED ? otherwise : stated;
  }

  /** libheif tells this only after decoding, if at all. */
  private static Optional<VideoColour> inBitstream(HeifItem coded) {
    try {
      return switch (coded.type()) {
        case HeifItem.AV1 ->
            Stream.concat(
                    coded.extents().stream().limit(1),
                    coded.boxes("av1C").map(box -> box.contents().from(4)))
                .flatMap(units -> Av1Sequence.colour(units).stream())
                .findFirst();
        case HeifItem.HEVC ->
            coded.boxes("hvcC").findFirst().flatMap(box -> HevcSequence.colour(box.contents()));
        default -> Optional.empty();
      };
    } catch (OutsideFileException leftToTheDecoder) {
      return Optional.empty();
    }
  }

  VideoColour withRange(boolean otherLimited) {
    return new VideoColour(primaries, transfer, matrix, otherLimited, grey);
  }

  /** The box that states it. */
  IsoBox box() {
    return IsoBox.of(
        "colr",
        ByteBuffer.allocate(11)
            .put("nclx".getBytes(ISO_8859_1))
            .putShort((short) primaries)
            .putShort((short) transfer)
            .putShort((short) matrix)
            .put((byte) (limited ? 0 : 0x80))
            .array());
  }
}
