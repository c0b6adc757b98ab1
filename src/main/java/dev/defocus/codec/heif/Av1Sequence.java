package dev.defocus.codec.heif;

import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.spi.Bytes;
import java.util.Optional;

/** Finds the colour in an AV1 sequence header, by section 5.5 of the AV1 specification. */
final class Av1Sequence {
  private static final int SEQUENCE_HEADER = 1;
  private static final int MAX_UNITS = 16;

  private Av1Sequence() {}

  /** From a run of units, of which the header is one of the first. */
  static Optional<VideoColour> colour(Bytes units) {
    long at = 0;
    for (int unit = 0; unit < MAX_UNITS && at < units.size(); unit++) {
      int head = units.u8(at);
      at += (head & 4) == 0 ? 1 : 2;
      boolean more = (head & 2) != 0;
      long size = more ? 0 : units.size() - at;
      for (int shift = 0; more && shift < 56; shift += 7) {
        more = units.u8(at) >= 0x80;
        size |= (units.u8(at++) & 0x7fL) << shift;
      }
      if (((head >> 3) & 15) == SEQUENCE_HEADER) {
        return Optional.of(read(new BitReader(units.slice(at, size))));
      }
      at += size;
    }
    return Optional.empty();
  }

  private static VideoColour read(BitReader fields) {
    int profile = fields.number(3);
    fields.skip(1);
    boolean reduced = fields.flag();
    if (reduced) {
      fields.skip(5);
    } else {
      skipOperatingPoints(fields);
    }
    // The width and the height, after how many bits each has.
    fields.skip(fields.number(4) + fields.number(4) + 2L);
    if (reduced) {
      fields.skip(3);
    } else {
      skipVideoTools(fields);
    }
    fields.skip(3);
    boolean deep = fields.flag();
    fields.skip(deep && profile == 2 ? 1 : 0);
    boolean grey = profile != 1 && fields.flag();
    if (!fields.flag()) {
      return VideoColour.unspecified(!fields.flag(), grey);
    }
    var named = new VideoColour(fields.number(8), fields.number(8), fields.number(8), false, grey);
    // sRGB without a matrix states no range.
    return named.equals(new VideoColour(1, Cicp.SRGB, 0, false, false))
        ? named
        : named.withRange(!fields.flag());
  }

  private static void skipOperatingPoints(BitReader fields) {
    int delayBits = 0;
    if (fields.flag()) {
      fields.skip(64);
      fields.skipGolombs(fields.number(1));
      if (fields.flag()) {
        delayBits = fields.number(5) + 1;
        fields.skip(42);
      }
    }
    boolean displayDelays = fields.flag();
    for (int left = fields.number(5); left >= 0; left--) {
      fields.skip(12);
      fields.skip(fields.number(5) > 7 ? 1 : 0);
      if (delayBits > 0) {
        fields.skipIfFlagged(2 * delayBits + 1);
      }
      if (displayDelays) {
        fields.skipIfFlagged(4);
      }
    }
  }

  private static void skipVideoTools(BitReader fields) {
    fields.skipIfFlagged(7);
    fields.skip(7);
    boolean orderHints = fields.flag();
    fields.skip(orderHints ? 2 : 0);
    // Tools for screen content are chosen for each frame, or else on or off for all.
    boolean screenTools = fields.flag();
    screenTools = screenTools || fields.flag();
    if (screenTools && !fields.flag()) {
      fields.skip(1);
    }
    fields.skip(orderHints ? 3 : 0);
  }
}
