package dev.defocus.image;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT_UNALIGNED;

import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** How stored rows and columns lie in the upright picture. The order is that of EXIF's codes. */
public enum Orientation {
  UPRIGHT(false, false, false),
  MIRRORED(false, true, false),
  UPSIDE_DOWN(false, true, true),
  FLIPPED(false, false, true),
  TRANSPOSED(true, false, false),
  TURN_CLOCKWISE(true, false, true),
  TRANSVERSE(true, true, true),
  TURN_ANTICLOCKWISE(true, true, false);

  private static final int BAND_HEIGHT = 32;

  private final boolean swapsAxes;
  private final boolean reversesColumns;
  private final boolean reversesRows;

  Orientation(boolean swapsAxes, boolean reversesColumns, boolean reversesRows) {
    this.swapsAxes = swapsAxes;
    this.reversesColumns = reversesColumns;
    this.reversesRows = reversesRows;
  }

  /** Upright for a code that EXIF does not define, as viewers have it. */
  public static Orientation ofExif(long code) {
    return code >= 1 && code <= 8 ? List.of(values()).get((int) code - 1) : UPRIGHT;
  }

  public static Orientation anticlockwise(int quarters) {
    return List.of(UPRIGHT, TURN_ANTICLOCKWISE, UPSIDE_DOWN, TURN_CLOCKWISE).get(quarters);
  }

  /** This one, with another done to its upright picture. */
  public Orientation then(Orientation next) {
    double[] between = next.stored(1, 2);
    double[] step = stored(between[0], between[1]);
    return Stream.of(values())
        .filter(both -> Arrays.equals(both.stored(1, 2), step))
        .findFirst()
        .orElseThrow();
  }

  /** A step right and down in the upright picture, as the same in the stored one. */
  public double[] stored(double right, double down) {
    double x = swapsAxes ? down : right;
    double y = swapsAxes ? right : down;
    return new double[] {reversesColumns ? -x : x, reversesRows ? -y : y};
  }

  public Layout upright(Layout stored) {
    return swapsAxes
        ? new Layout(
            /* width= */ stored.height(),
            /* height= */ stored.width(),
            stored.channels(),
            stored.sampleType())
        : stored;
  }

  /** A part of the stored pixels, as a part of the upright ones. */
  public Coverage upright(Coverage part, Layout stored) {
    double x = reversesColumns ? stored.width() - part.left() - part.width() : part.left();
    double y = reversesRows ? stored.height() - part.top() - part.height() : part.top();
    return swapsAxes
        ? new Coverage(y, x, /* width= */ part.height(), /* height= */ part.width())
        : new Coverage(x, y, part.width(), part.height());
  }

  public Image upright(Image stored, PixelStore store, Workers workers) {
    if (this == UPRIGHT) {
      return stored;
    }
    Image result = stored.blankLike(upright(stored.layout()), store);
    int size = stored.layout().pixelBytes();
    long column = reversesColumns ? -size : size;
    long row = reversesRows ? -stored.layout().rowBytes() : stored.layout().rowBytes();
    long origin =
        -Math.min(0, column * (stored.width() - 1)) - Math.min(0, row * (stored.height() - 1));
    long across = swapsAxes ? row : column;
    long down = swapsAxes ? column : row;
    // Going down a short band first keeps both images' cache lines in use when the axes swap.
    workers.forEach(
        Math.ceilDiv(result.height(), BAND_HEIGHT),
        band -> {
          int bottom = Math.min(result.height(), (band + 1) * BAND_HEIGHT);
          for (int x = 0; x < result.width(); x++) {
            for (int y = band * BAND_HEIGHT; y < bottom; y++) {
              copyPixel(
                  stored.samples(),
                  origin + x * across + y * down,
                  result.samples(),
                  ((long) y * result.width() + x) * size,
                  size);
            }
          }
        });
    Resolution resolution = stored.resolution();
    return swapsAxes && resolution != null
        ? result.withResolution(new Resolution(resolution.y(), resolution.x(), resolution.unit()))
        : result;
  }

  private static void copyPixel(
      MemorySegment from, long at, MemorySegment into, long to, int size) {
    if (size == 3) {
      into.set(JAVA_SHORT_UNALIGNED, to, from.get(JAVA_SHORT_UNALIGNED, at));
      into.set(JAVA_BYTE, to + 2, from.get(JAVA_BYTE, at + 2));
    } else {
      MemorySegment.copy(from, at, into, to, size);
    }
  }
}
