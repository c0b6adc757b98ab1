package dev.defocus.codec;

import static java.util.Objects.requireNonNull;

import dev.defocus.image.Orientation;
import dev.defocus.image.Resolution;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One directory of tags in a TIFF or BigTIFF structure. EXIF is such a structure too. */
final class TiffDirectory {
  static final int SUBFILE_TYPE = 254;
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS_PER_SAMPLE = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC = 262;
  static final int FILL_ORDER = 266;
  static final int STRIP_OFFSETS = 273;
  static final int ORIENTATION = 274;
  static final int SAMPLES_PER_PIXEL = 277;
  static final int ROWS_PER_STRIP = 278;
  static final int STRIP_BYTE_COUNTS = 279;
  static final int X_RESOLUTION = 282;
  static final int Y_RESOLUTION = 283;
  static final int PLANAR_CONFIGURATION = 284;
  static final int RESOLUTION_UNIT = 296;
  static final int PREDICTOR = 317;
  static final int COLOUR_MAP = 320;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_BYTE_COUNTS = 325;
  static final int SUB_DIRECTORIES = 330;
  static final int INK_SET = 332;
  static final int EXTRA_SAMPLES = 338;
  static final int SAMPLE_FORMAT = 339;
  static final int JPEG_TABLES = 347;
  static final int ICC_PROFILE = 34675;
  static final int DNG_VERSION = 50706;

  /** In the order of their codes, which start at 1. */
  static final List<Resolution.Unit> UNITS =
      List.of(Resolution.Unit.NONE, Resolution.Unit.INCH, Resolution.Unit.CENTIMETRE);

  /** The size of a value of each type, by its code. */
  private static final int[] TYPE_BYTES = {1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8};

  private final Bytes file;
  private final int wordBytes;
  private final Map<Integer, Long> entries = new HashMap<>();
  private final long end;

  /** The first directory of a structure. */
  TiffDirectory(Bytes structure) {
    file = structure.has(0, "II") ? structure.littleEndian() : new Bytes(structure.segment());
    wordBytes = file.u16(2) == 43 ? 8 : 4;
    int countBytes = wordBytes == 8 ? 8 : 2;
    long at = unsigned(file, wordBytes, wordBytes);
    long count = Math.min(65535, unsigned(file, at, countBytes));
    at += countBytes;
    for (int i = 0; i < count; i++, at += 4 + 2L * wordBytes) {
      entries.putIfAbsent(file.u16(at), at);
    }
    end = at;
  }

  /** The file, in its own byte order. */
  Bytes file() {
    return file;
  }

  boolean hasNext() {
    return end + wordBytes <= file.size() && unsigned(file, end, wordBytes) != 0;
  }

  boolean has(int tag) {
    return count(tag) > 0;
  }

  long count(int tag) {
    Long entry = entries.get(tag);
    return entry == null ? 0 : unsigned(file, entry + 4, wordBytes);
  }

  /** The first value, held to the range of int, or the default if the tag is absent. */
  int number(int tag, int otherwise) {
    return has(tag) ? Math.clamp(numberAt(tag, 0), 0, Integer.MAX_VALUE) : otherwise;
  }

  long numberAt(int tag, long index) {
    Objects.checkIndex(index, count(tag));
    int size = valueBytes(tag);
    return unsigned(bytes(tag).orElseThrow(), index * size, size);
  }

  Optional<Bytes> bytes(int tag) {
    if (!has(tag)) {
      return Optional.empty();
    }
    long length = Math.min(count(tag), file.size() + 1) * valueBytes(tag);
    long field = requireNonNull(entries.get(tag)) + 4 + wordBytes;
    return Optional.of(
        file.slice(length <= wordBytes ? field : unsigned(file, field, wordBytes), length));
  }

  Orientation orientation() {
    return Orientation.ofExif(number(ORIENTATION, 1));
  }

  @Nullable Resolution resolution() {
    int unit = number(RESOLUTION_UNIT, 2);
    return unit < 1 || unit > UNITS.size()
        ? null
        : Resolution.ofStated(fraction(X_RESOLUTION), fraction(Y_RESOLUTION), UNITS.get(unit - 1));
  }

  private double fraction(int tag) {
    return bytes(tag)
        .filter(value -> value.size() == 8)
        .map(value -> (double) value.u32(0) / value.u32(4))
        .orElse(0.0);
  }

  private int valueBytes(int tag) {
    return TYPE_BYTES[file.u16(requireNonNull(entries.get(tag)) + 2)];
  }

  private static long unsigned(Bytes bytes, long at, int size) {
    return switch (size) {
      case 1 -> bytes.u8(at);
      case 2 -> bytes.u16(at);
      case 4 -> bytes.u32(at);
      default -> bytes.s64(at);
    };
  }
}
