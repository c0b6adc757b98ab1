package dev.defocus.codec.heif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.defocus.codec.metadata.Cicp;
import dev.defocus.codec.spi.Bytes;
import java.util.Optional;
import java.util.Set;

/** Finds the colour in an HEVC sequence parameter set, by sections 7.3 and E.2 of ITU-T H.265. */
final class HevcSequence {
  private static final int PARAMETER_SET = 33;
  private static final int ARRAYS = 22;
  private static final int PROFILE_BITS = 88;
  private static final int LEVEL_BITS = 8;
  private static final int STATED_ASPECT = 255;
  private static final Set<Integer> BT_601 = Set.of(5, 6);

  private HevcSequence() {}

  /** From the contents of an hvcC box. */
  static Optional<VideoColour> colour(Bytes configuration) {
    long at = ARRAYS + 1;
    for (int array = 0; array < configuration.u8(ARRAYS); array++) {
      int type = configuration.u8(at) & 0x3f;
      int count = configuration.u16(at + 1);
      at += 3;
      for (int i = 0; i < count; i++, at += 2 + configuration.u16(at)) {
        if (type == PARAMETER_SET) {
          // A 3 is put after every two zeros, so that they start no unit.
          String unit = configuration.text(at + 2, configuration.u16(at)).replace("\0\0\3", "\0\0");
          return Optional.of(read(new BitReader(new Bytes(unit.getBytes(ISO_8859_1)).from(2))));
        }
      }
    }
    return Optional.empty();
  }

  private static VideoColour read(BitReader fields) {
    fields.skip(4);
    int subLayers = fields.number(3);
    fields.skip(1);
    skipProfiles(fields, subLayers);
    fields.skipGolombs(1);
    int chroma = fields.golomb();
    fields.skip(chroma == 3 ? 1 : 0);
    // The size, the window in it, and the depths.
    fields.skipGolombs(2);
    fields.skipGolombs(fields.flag() ? 6 : 2);
    long orderBits = fields.golomb() + 4L;
    fields.skipGolombs(3L * (fields.flag() ? subLayers + 1 : 1) + 6);
    boolean scaled = fields.flag();
    if (scaled && fields.flag()) {
      skipScalingLists(fields);
    }
    fields.skip(2);
    if (fields.flag()) {
      fields.skip(8);
      fields.skipGolombs(2);
      fields.skip(1);
    }
    skipReferenceSets(fields);
    if (fields.flag()) {
      fields.skip(fields.golomb() * (orderBits + 1));
    }
    fields.skip(2);
    return signal(fields, chroma == 0);
  }

  private static VideoColour signal(BitReader fields, boolean grey) {
    // The standard's default is limited, but grey that states nothing is a map or a mask.
    VideoColour unstated = VideoColour.unspecified(!grey, grey);
    if (!fields.flag()) {
      return unstated;
    }
    if (fields.flag() && fields.number(8) == STATED_ASPECT) {
      fields.skip(32);
    }
    fields.skipIfFlagged(1);
    if (!fields.flag()) {
      return unstated;
    }
    fields.skip(3);
    boolean limited = !fields.flag();
    if (!fields.flag()) {
      return unstated.withRange(limited);
    }
    // Phones' video encoders label a camera's sRGB as BT.601, of which they mean only the matrix.
    int primaries = fields.number(8);
    return new VideoColour(
        BT_601.contains(primaries) ? Cicp.UNSPECIFIED : primaries,
        fields.number(8),
        fields.number(8),
        limited,
        grey);
  }

  private static void skipProfiles(BitReader fields, int subLayers) {
    fields.skip(PROFILE_BITS + LEVEL_BITS);
    long stated = 0;
    for (int i = 0; i < subLayers; i++) {
      stated += (fields.flag() ? PROFILE_BITS : 0) + (fields.flag() ? LEVEL_BITS : 0);
    }
    fields.skip(stated + (subLayers == 0 ? 0 : 2 * (8 - subLayers)));
  }

  private static void skipScalingLists(BitReader fields) {
    for (int size = 0; size < 4; size++) {
      for (int list = 0; list < (size == 3 ? 2 : 6); list++) {
        fields.skipGolombs(fields.flag() ? (size == 0 ? 16 : size == 1 ? 64 : 65) : 1);
      }
    }
  }

  private static void skipReferenceSets(BitReader fields) {
    int sets = fields.golomb();
    long pictures = 0;
    for (int set = 0; set < sets; set++) {
      if (set > 0 && fields.flag()) {
        // By the set before, each of whose pictures is used now, kept for later, or dropped.
        fields.skip(1);
        fields.skipGolombs(1);
        long kept = 0;
        for (long i = 0; i <= pictures; i++) {
          boolean used = fields.flag();
          kept += used || fields.flag() ? 1 : 0;
        }
        pictures = kept;
      } else {
        pictures = (long) fields.golomb() + fields.golomb();
        for (long i = 0; i < pictures; i++) {
          fields.skipGolombs(1);
          fields.skip(1);
        }
      }
    }
  }
}
