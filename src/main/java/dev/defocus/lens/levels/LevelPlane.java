package dev.defocus.lens.levels;

import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.map.DepthField;
import dev.defocus.lens.map.Patch;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;

/**
 * Stores each pixel's level, which is its layer's number with a fraction, and whether it is a
 * fringe pixel. A fringe pixel lies so close to a much nearer object that it may hold some of that
 * object's colour.
 */
public final class LevelPlane {
  /** An array that starts at index 0 must have room for so many values after its run. */
  public static final int SPARE = 64;

  private static final int PART_BITS = 9;

  /**
   * The fixed-point steps in one level. The stored code is the level in these steps, plus 1, and is
   * negated for a fringe pixel.
   */
  public static final int PARTS = 1 << PART_BITS;

  /** A pixel is a fringe pixel if a neighbour lies more than this many layers in front of it. */
  public static final float FRINGE_STEP = 1.5f;

  public static final float FRINGE_WEIGHT = 0.01f;

  /** How a map's values become levels. */
  @FunctionalInterface
  public interface Rule {
    /** Replaces values by their levels. A greater value never has a lower level. */
    void toLevels(float[] values);

    /**
     * Adjusts the levels along depth edges in row y. {@code own} holds each pixel's level, and
     * {@code nearest} the nearest level around it. A pixel for which the two are made equal does
     * not become a fringe pixel.
     */
    default void settleFringes(Patch values, int y, float[] own, float[] nearest) {}

    /** Negates the codes of any further fringe pixels in a run that starts at index {@code at}. */
    default void markFringes(int x, int y, int length, short[] codes, int at) {}

    /**
     * Reads the values of a region that surrounds {@code part}. The parts of one band are read by
     * one thread, from left to right.
     */
    default Patch read(DepthField map, Region region, Region part, Cells cells) {
      return map.read(region);
    }
  }

  private final int width;
  private final MemorySegment stored;
  private final Cells cells;
  private final LevelLoops loops;

  public LevelPlane(
      RenderContext context, DepthField map, Rule rule, PixelStore store, Workers workers) {
    Region whole = context.whole();
    this.width = whole.width();
    this.loops = LevelLoops.of(context.hasVectors());
    this.stored = store.allocate(Short.BYTES * context.layout().pixels());
    // A mixed pixel has a part in its neighbour's layer.
    this.cells = new Cells(whole, context.edge(), Math.max(1, map.uncertainty()));
    int reach = map.uncertainty();
    // Only a loose map has outlines to matte, so the patches of any other are independent.
    List<Region> bands = whole.grid(reach > 0 ? width : Patch.SIDE, Patch.SIDE);
    workers.forEach(
        bands.size(),
        i -> {
          for (Region part : bands.get(i).grid(Patch.SIDE, Patch.SIDE)) {
            workers.checkpoint();
            fill(
                part,
                rule.read(map, part.grow(reach, reach).within(whole), part, cells),
                reach,
                rule);
          }
        });
  }

  /** The memory of the plane and its cells. */
  public static Footprint memory(Layout layout) {
    return new Footprint(
        Cells.bytes(layout.width(), layout.height()), Short.BYTES * layout.pixels());
  }

  /** The grid that says which layers occur in each part of the image. */
  public Cells cells() {
    return cells;
  }

  private void fill(Region part, Patch values, int reach, Rule rule) {
    float[] least = new float[values.area().height()];
    float[] mostInRow = new float[least.length];
    for (int row = 0; row < least.length; row++) {
      least[row] = loops.least(values.rows()[row]);
      mostInRow[row] = loops.most(values.rows()[row]);
    }
    float[] most =
        new Patch(new Region(0, 0, least.length, 1), new float[][] {mostInRow})
            .greatestAround(0, reach);
    rule.toLevels(least);
    rule.toLevels(most);
    int skip = part.x() - values.area().x();
    float[] own = new float[values.area().width()];
    short[][] band = new short[Cells.SIDE][own.length];
    for (int y = part.y(); y < part.bottom(); y++) {
      int row = y - values.area().y();
      short[] codes = band[y % Cells.SIDE];
      if (least[row] == most[row]) {
        Arrays.fill(codes, LevelLoops.code(least[row]));
      } else {
        System.arraycopy(values.row(y), 0, own, 0, own.length);
        rule.toLevels(own);
        if (reach > 0 && most[row] - least[row] > FRINGE_STEP) {
          float[] nearest = values.greatestAround(y, reach);
          rule.toLevels(nearest);
          rule.settleFringes(values, y, own, nearest);
          loops.encode(own, codes);
          markFringes(own, nearest, codes);
        } else {
          loops.encode(own, codes);
        }
      }
      rule.markFringes(part.x(), y, part.width(), codes, skip);
      MemorySegment.copy(codes, skip, stored, JAVA_SHORT, offset(part.x(), y), part.width());
      if ((y + 1) % Cells.SIDE == 0 || y + 1 == part.bottom()) {
        cells.add(
            part.x(), y, layersIn(Arrays.copyOf(band, y % Cells.SIDE + 1), skip, part.width()));
      }
    }
  }

  private static void markFringes(float[] own, float[] nearest, short[] codes) {
    for (int i = 0; i < codes.length; i++) {
      if (nearest[i] - own[i] > FRINGE_STEP) {
        codes[i] = (short) -codes[i];
      }
    }
  }

  /** The layers in each cell of a band of rows, whose first cell starts at column {@code skip}. */
  private long[] layersIn(short[][] rows, int skip, int width) {
    short[] least = new short[rows[0].length];
    short[] most = new short[least.length];
    loops.extremes(rows, least, most);
    long[] layers = new long[Math.ceilDiv(width, Cells.SIDE)];
    for (int i = skip; i < skip + width; i++) {
      long found = layersOf(least[i]) | layersOf(most[i]);
      // Codes that are less than a level apart have no layer but those of the extremes.
      for (int j = 0; j < rows.length && most[i] - least[i] >= PARTS; j++) {
        found |= layersOf(Math.abs(rows[j][i]));
      }
      layers[(i - skip) / Cells.SIDE] |= found;
    }
    return layers;
  }

  /** The one or two layers that a level belongs to, as bits. */
  public static long layersAt(float level) {
    return layersOf(LevelLoops.code(level));
  }

  /** The one or two layers that a pixel belongs to, as bits, given the size of its code. */
  private static long layersOf(int size) {
    int parts = size - 1;
    return 1L << (parts >> PART_BITS) | 1L << ((parts + PARTS - 1) >> PART_BITS);
  }

  public static float level(float code) {
    return (Math.abs(code) - 1) * (1f / PARTS);
  }

  /** How much a pixel counts as a source of light. */
  public static float weight(float code) {
    return Math.min(1, Math.max(code, FRINGE_WEIGHT));
  }

  /** Reads a run's codes alone into a thread's buffers. */
  public void readCodes(int x, int y, int length, Run into) {
    into.reserve(length);
    MemorySegment.copy(stored, JAVA_SHORT, offset(x, y), into.codes, 0, length);
  }

  /** Reads a run's levels and weights into a thread's buffers. */
  public void read(int x, int y, int length, Run into) {
    readCodes(x, y, length, into);
    short[] codes = into.codes;
    float[] levels = into.levels;
    float[] weights = into.weights;
    for (int i = 0; i < length; i++) {
      weights[i] = codes[i];
    }
    for (int i = 0; i < length; i++) {
      levels[i] = level(weights[i]);
      weights[i] = weight(weights[i]);
    }
  }

  private long offset(int x, int y) {
    return ((long) y * width + x) * Short.BYTES;
  }

  /** The levels of a run of pixels, and how much each should count as a source of light. */
  public static final class Run {
    public short[] codes = {};
    public float[] levels = {};
    public float[] weights = {};

    private void reserve(int length) {
      if (codes.length < length + LevelPlane.SPARE) {
        codes = new short[length + LevelPlane.SPARE];
        levels = new float[codes.length];
        weights = new float[codes.length];
      }
    }
  }
}
