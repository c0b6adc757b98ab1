package dev.defocus.codec.metadata;

import static java.util.Objects.requireNonNull;

import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.OutsideFileException;
import dev.defocus.image.Orientation;
import dev.defocus.image.Resolution;
import dev.defocus.work.Checkpoint;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One directory of tags in a TIFF or BigTIFF structure. EXIF is such a structure too. */
public final class TiffDirectory {
  public static final int SUBFILE_TYPE = 254;
  public static final int WIDTH = 256;
  public static final int HEIGHT = 257;
  public static final int BITS_PER_SAMPLE = 258;
  public static final int COMPRESSION = 259;
  public static final int PHOTOMETRIC = 262;
  public static final int FILL_ORDER = 266;
  public static final int STRIP_OFFSETS = 273;
  static final int ORIENTATION = 274;
  public static final int SAMPLES_PER_PIXEL = 277;
  public static final int ROWS_PER_STRIP = 278;
  public static final int STRIP_BYTE_COUNTS = 279;
  public static final int X_RESOLUTION = 282;
  public static final int Y_RESOLUTION = 283;
  public static final int PLANAR_CONFIGURATION = 284;
  public static final int FAX_OPTIONS = 292;
  public static final int RESOLUTION_UNIT = 296;
  public static final int PREDICTOR = 317;
  public static final int COLOUR_MAP = 320;
  public static final int TILE_WIDTH = 322;
  public static final int TILE_HEIGHT = 323;
  public static final int TILE_OFFSETS = 324;
  public static final int TILE_BYTE_COUNTS = 325;
  public static final int SUB_DIRECTORIES = 330;
  public static final int INK_SET = 332;
  public static final int EXTRA_SAMPLES = 338;
  public static final int SAMPLE_FORMAT = 339;
  public static final int JPEG_TABLES = 347;
  public static final int YCBCR_COEFFICIENTS = 529;
  public static final int YCBCR_SUBSAMPLING = 530;
  public static final int REFERENCE_BLACK_WHITE = 532;
  public static final int XMP = 700;
  public static final int IPTC = 33723;
  public static final int PHOTOSHOP = 34377;
  public static final int ICC_PROFILE = 34675;
  public static final int DNG_VERSION = 50706;

  /** In the order of their codes, which start at 1. */
  public static final List<Resolution.Unit> UNITS =
      List.of(Resolution.Unit.NONE, Resolution.Unit.INCH, Resolution.Unit.CENTIMETRE);

  /** The size of a value of each type, by its code. */
  private static final int[] TYPE_BYTES = {1, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 1, 1, 8, 8, 8};

  /** More directories than a pyramid has, so that a loop of them ends. */
  private static final int MOST_LEVELS = 32;

  private final Bytes file;
  private final int wordBytes;
  private final Map<Integer, Long> entries = new HashMap<>();
  private final long start;
  private final long end;

  /** The first directory of a structure. */
  public TiffDirectory(Bytes structure) {
    Bytes file = structure.has(0, "II") ? structure.littleEndian() : new Bytes(structure.segment());
    int wordBytes = file.u16(2) == 43 ? 8 : 4;
    this(file, wordBytes, file.unsigned(wordBytes, wordBytes));
  }

  /** Another directory of a structure that is not BigTIFF, given in its byte order. */
  TiffDirectory(Bytes file, long start) {
    this(file, 4, start);
  }

  private TiffDirectory(Bytes file, int wordBytes, long start) {
    this.file = file;
    this.wordBytes = wordBytes;
    this.start = start;
    int countBytes = wordBytes == 8 ? 8 : 2;
    long at = start;
    long count = Math.min(65535, file.unsigned(at, countBytes));
    at += countBytes;
    for (int i = 0; i < count; i++, at += 4 + 2L * wordBytes) {
      entries.putIfAbsent(file.u16(at), at);
    }
    end = at;
  }

  /** The file, in its own byte order. */
  public Bytes file() {
    return file;
  }

  /** The directory that a tag points to. */
  Optional<TiffDirectory> directory(int tag) {
    return has(tag)
        ? Optional.of(new TiffDirectory(file, wordBytes, numberAt(tag, 0)))
        : Optional.empty();
  }

  /** Where this directory, its longer values and the next directory start. */
  public LongStream landmarks() {
    LongStream values =
        entries.entrySet().stream()
            .filter(entry -> entry.getValue() + 4 + 2L * wordBytes <= file.size())
            .filter(entry -> file.u16(entry.getValue() + 2) < TYPE_BYTES.length)
            .filter(entry -> count(entry.getKey()) * valueBytes(entry.getKey()) > wordBytes)
            .mapToLong(entry -> file.unsigned(entry.getValue() + 4 + wordBytes, wordBytes));
    return LongStream.concat(
        values, LongStream.of(start, hasNext() ? file.unsigned(end, wordBytes) : 0));
  }

  /**
   * The number of pages from this one on, up to a limit. A thumbnail or a level of a pyramid only
   * repeats a page, and a page that is cut off counts.
   */
  public int pages(int most) {
    TiffDirectory page = this;
    int pages = 1;
    try {
      for (int levels = 0; pages < most && levels < MOST_LEVELS && page.hasNext(); ) {
        Checkpoint.pass();
        page = new TiffDirectory(file, wordBytes, file.unsigned(page.end, wordBytes));
        boolean repeats = page.number(SUBFILE_TYPE, 0) % 2 == 1;
        pages += repeats ? 0 : 1;
        levels = repeats ? levels + 1 : 0;
      }
      return pages;
    } catch (OutsideFileException cutOff) {
      return pages + 1;
    }
  }

  private boolean hasNext() {
    return end + wordBytes <= file.size() && file.unsigned(end, wordBytes) != 0;
  }

  public boolean has(int tag) {
    return count(tag) > 0;
  }

  public long count(int tag) {
    Long entry = entries.get(tag);
    return entry == null ? 0 : file.unsigned(entry + 4, wordBytes);
  }

  /** The first value, held to the range of int, or the default if the tag is absent. */
  public int number(int tag, int otherwise) {
    return has(tag) ? Math.clamp(numberAt(tag, 0), 0, Integer.MAX_VALUE) : otherwise;
  }

  public long numberAt(int tag, long index) {
    OutsideFileException.check(index, 1, count(tag));
    int size = valueBytes(tag);
    return bytes(tag).orElseThrow().unsigned(index * size, size);
  }

  public Optional<Bytes> bytes(int tag) {
    if (!has(tag)) {
      return Optional.empty();
    }
    long length = Math.min(count(tag), file.size() + 1) * valueBytes(tag);
    long field = requireNonNull(entries.get(tag)) + 4 + wordBytes;
    return Optional.of(
        file.slice(length <= wordBytes ? field : file.unsigned(field, wordBytes), length));
  }

  public Orientation orientation() {
    return Orientation.ofExif(number(ORIENTATION, 1));
  }

  public @Nullable Resolution resolution() {
    int unit = number(RESOLUTION_UNIT, 2);
    return unit < 1 || unit > UNITS.size()
        ? null
        : Resolution.ofStated(
            fraction(X_RESOLUTION, 0, 0), fraction(Y_RESOLUTION, 0, 0), UNITS.get(unit - 1));
  }

  /** One of a tag's fractions, or the default if it has no such one. */
  public double fraction(int tag, int index, double otherwise) {
    return bytes(tag)
        .filter(values -> valueBytes(tag) == 8 && index < count(tag))
        .map(values -> (double) values.u32(8L * index) / values.u32(8L * index + 4))
        .orElse(otherwise);
  }

  private int valueBytes(int tag) {
    int type = file.u16(requireNonNull(entries.get(tag)) + 2);
    // The values of an unknown type have no known extent.
    OutsideFileException.check(type, 1, TYPE_BYTES.length);
    return TYPE_BYTES[type];
  }
}
