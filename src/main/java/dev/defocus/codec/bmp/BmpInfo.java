package dev.defocus.codec.bmp;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.metadata.IccProfiles;
import dev.defocus.codec.spi.Argb;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.ColourEncoding;
import dev.defocus.image.Resolution;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A BMP's header, of any version from Windows or OS/2. Its statements of the file's and the
 * picture's size in bytes are often wrong, and nothing needs them.
 */
final class BmpInfo {
  private static final int START = 14;
  private static final int OLDEST_BYTES = 12;
  private static final int USUAL_BYTES = 40;
  private static final int LONGEST_OS2_BYTES = 64;
  private static final int MASKS = 40;
  private static final int COLOUR_SPACE = 56;
  private static final int PROFILE = 112;

  // Compressions.
  private static final int NONE = 0;
  private static final int RUNS_OF_8 = 1;
  private static final int RUNS_OF_4 = 2;
  private static final int BIT_FIELDS = 3;
  private static final int JPEG_OR_RUNS_OF_24 = 4;
  private static final int PNG = 5;
  private static final int ALPHA_BIT_FIELDS = 6;

  private final Bytes file;

  /** The header, with any masks that follow it. */
  private final Bytes fields;

  private final boolean oldest;
  private final int compression;

  BmpInfo(Bytes bytes) {
    file = bytes.littleEndian();
    long size = file.u32(START);
    oldest = size == OLDEST_BYTES;
    compression = size >= 20 ? file.s32(START + 16) : NONE;
    int masks = compression == BIT_FIELDS ? 3 : compression == ALPHA_BIT_FIELDS ? 4 : 0;
    fields = file.slice(START, size == USUAL_BYTES ? size + 4L * masks : size);
    if (!depths().contains(bits())) {
      throw refusal();
    }
  }

  private Set<Integer> depths() {
    return switch (compression) {
      case NONE -> Set.of(1, 2, 4, 8, 16, 24, 32);
      case RUNS_OF_8 -> Set.of(8);
      case RUNS_OF_4 -> Set.of(4);
      case JPEG_OR_RUNS_OF_24 -> file.has(file.u32(10), "\377\330\377") ? Set.of() : Set.of(24);
      case BIT_FIELDS, ALPHA_BIT_FIELDS -> Set.of(16, 24, 32);
      default -> Set.of();
    };
  }

  private ImageException refusal() {
    String what =
        switch (compression) {
          case JPEG_OR_RUNS_OF_24 -> "a JPEG inside it";
          case PNG -> "a PNG inside it";
          default -> bits() + " bits a pixel with compression " + compression;
        };
    return ImageException.unsupported(
        "This BMP has " + what + ", which is not read. Save it as PNG.");
  }

  /** A field that the header is too short for is 0. */
  private int field(int at) {
    return at + 4 <= fields.size() ? fields.s32(at) : 0;
  }

  int width() {
    return oldest ? fields.u16(4) : field(4);
  }

  int height() {
    return oldest ? fields.u16(6) : Math.abs(field(8));
  }

  /** Where a stored row lies in the picture. */
  int rowAt(int stored) {
    return !oldest && field(8) < 0 ? stored : height() - 1 - stored;
  }

  int bits() {
    return fields.u16(oldest ? 10 : 14);
  }

  boolean hasRuns() {
    return compression == RUNS_OF_8
        || compression == RUNS_OF_4
        || compression == JPEG_OR_RUNS_OF_24;
  }

  /** Of red, green, blue and alpha. As in browsers, spare bits are alpha only if a mask says so. */
  int[] masks() {
    int[] masks =
        compression == BIT_FIELDS || compression == ALPHA_BIT_FIELDS
            ? new int[] {field(MASKS), field(MASKS + 4), field(MASKS + 8), 0}
            : bits() == 16
                ? new int[] {0x7c00, 0x3e0, 0x1f, 0}
                : new int[] {0xff0000, 0xff00, 0xff, 0};
    // OS/2 has other fields in that place.
    if (fields.size() != LONGEST_OS2_BYTES
        && (bits() == 32 || (bits() == 16 && compression != NONE))) {
      masks[3] = field(MASKS + 12) & (-1 >>> (32 - bits())) & ~(masks[0] | masks[1] | masks[2]);
    }
    return masks;
  }

  int[] palette() {
    long start = START + fields.size();
    return Argb.palette(
        file.slice(start, Math.min(paletteBytes(), dataStart() - start)), oldest ? 3 : 4, true);
  }

  private long paletteBytes() {
    int stated = field(32);
    int colours = bits() > 8 ? 0 : stated > 0 && stated <= 256 ? stated : 1 << bits();
    return (oldest ? 3L : 4L) * colours;
  }

  /** From the first stored row to the end of the file. */
  Bytes data() {
    return file.from(dataStart());
  }

  /** Some writers leave this 0, or forget the palette in it. */
  private long dataStart() {
    long headerEnd = START + fields.size();
    return file.u32(10) > headerEnd ? file.u32(10) : headerEnd + paletteBytes();
  }

  ColourEncoding colour(Warnings warnings) {
    if (!fields.has(COLOUR_SPACE, "DEBM")) {
      return ColourEncoding.SRGB;
    }
    long start = Math.min(file.size(), START + Integer.toUnsignedLong(field(PROFILE)));
    return IccProfiles.read(
        file.slice(start, Math.clamp(field(PROFILE + 4), 0, file.size() - start)),
        false,
        ColourEncoding.SRGB,
        warnings);
  }

  @Nullable Resolution resolution() {
    return Resolution.ofStated(field(24) / 100.0, field(28) / 100.0, Resolution.Unit.CENTIMETRE);
  }
}
