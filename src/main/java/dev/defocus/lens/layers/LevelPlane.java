package dev.defocus.lens.layers;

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
 * Stores each pixel's level, as {@link Layers} defines it, and whether it is a fringe pixel. A
 * fringe pixel lies so close to a much nearer object that it may hold some of that object's colour.
 */
public final class LevelPlane {
  private static final int PART_BITS = 9;

  /**
   * The fixed-point steps in one level. The stored code is the level in these steps, plus 1, and is
   * negated for a fringe pixel.
   */
  static final int PARTS = 1 << PART_BITS;

  /** A pixel is a fringe pixel if a neighbour lies more than this many layers in front of it. */
  static final float FRINGE_STEP = 1.5f;

  private static final float FRINGE_WEIGHT = 0.01f;

  /** How a map's values become levels. */
  @FunctionalInterface
  interface Rule {
    /** Replaces values by their levels. A greater value never has a lower level. */
    void toLevels(float[] values);

    /**
     * Adjusts the levels along depth edges in row y. {@code own} holds each pixel's level, and
     * {@code nearest} the nearest level around it. A pixel for which the two are made equal does
     * not become a fringe pixel.
     */
    default void settleFringes(Patch values, int y, float[] own, float[] nearest) {}
  }

  private final int width;
  private final MemorySegment stored;
  private final Cells cells;

  LevelPlane(RenderContext context, DepthField map, Rule rule, PixelStore store, Workers workers) {
    Region whole = context.whole();
    this.width = whole.width();
    this.stored = store.allocate(Short.BYTES * context.layout().pixels());
    // A mixed pixel has a part in its neighbour's layer.
    this.cells = new Cells(whole, context.edge(), Math.max(1, map.uncertainty()));
    List<Region> parts = whole.grid(Patch.SIDE, Patch.SIDE);
    workers.forEach(
        parts.size(),
        i -> {
          Region part = parts.get(i);
          int reach = map.uncertainty();
          fill(part, map.read(part.grow(reach, reach).within(whole)), reach, rule);
        });
  }

  /** The memory of the plane and its cells. */
  public static Footprint memory(Layout layout) {
    return new Footprint(
        Cells.bytes(layout.width(), layout.height()), Short.BYTES * layout.pixels());
  }

  /** The grid that says which layers occur in each part of the image. */
  Cells cells() {
    return cells;
  }

  private void fill(Region part, Patch values, int reach, Rule rule) {
    float[] least = values.leastOfRows();
    float[] most = values.greatestOfRowsAround(reach);
    rule.toLevels(least);
    rule.toLevels(most);
    int skip = part.x() - values.area().x();
    float[] own = new float[values.area().width()];
    short[] codes = new short[own.length];
    long[] layers = new long[Math.ceilDiv(part.width(), Cells.SIDE)];
    for (int y = part.y(); y < part.bottom(); y++) {
      int row = y - values.area().y();
      if (least[row] == most[row]) {
        Arrays.fill(codes, code(least[row]));
        Arrays.fill(layers, layersOf(codes[0]));
      } else {
        System.arraycopy(values.row(y), 0, own, 0, own.length);
        rule.toLevels(own);
        if (reach > 0 && most[row] - least[row] > FRINGE_STEP) {
          float[] nearest = values.greatestAround(y, reach);
          rule.toLevels(nearest);
          rule.settleFringes(values, y, own, nearest);
          encode(own, codes);
          markFringes(own, nearest, codes);
        } else {
          encode(own, codes);
        }
        for (int cell = 0; cell < layers.length; cell++) {
          layers[cell] =
              layersIn(
                  codes,
                  skip + cell * Cells.SIDE,
                  skip + Math.min(part.width(), (cell + 1) * Cells.SIDE));
        }
      }
      cells.add(part.x(), y, layers);
      MemorySegment.copy(codes, skip, stored, JAVA_SHORT, offset(part.x(), y), part.width());
    }
  }

  private static short code(float level) {
    // Adding 2^23 rounds a float to an integer and leaves that integer in its low bits.
    return (short) Float.floatToRawIntBits(level * PARTS + (1 + (1 << 23)));
  }

  private static void encode(float[] levels, short[] codes) {
    for (int i = 0; i < codes.length; i++) {
      codes[i] = code(levels[i]);
    }
  }

  private static void markFringes(float[] own, float[] nearest, short[] codes) {
    for (int i = 0; i < codes.length; i++) {
      if (nearest[i] - own[i] > FRINGE_STEP) {
        codes[i] = (short) -codes[i];
      }
    }
  }

  private static long layersIn(short[] codes, int from, int to) {
    long layers = layersOf(codes[from]);
    int differences = 0;
    for (int i = from; i < to; i++) {
      differences |= codes[i] ^ codes[from];
    }
    for (int i = from; differences != 0 && i < to; i++) {
      layers |= layersOf(codes[i]);
    }
    return layers;
  }

  /** The one or two layers that a pixel belongs to, as bits. */
  private static long layersOf(short code) {
    int parts = Math.abs(code) - 1;
    return 1L << (parts >> PART_BITS) | 1L << ((parts + PARTS - 1) >> PART_BITS);
  }

  /** Reads a run into a thread's buffers. */
  void read(int x, int y, int length, Run into) {
    into.reserve(length);
    short[] codes = into.codes;
    float[] levels = into.levels;
    float[] weights = into.weights;
    MemorySegment.copy(stored, JAVA_SHORT, offset(x, y), codes, 0, length);
    for (int i = 0; i < length; i++) {
      weights[i] = codes[i];
    }
    for (int i = 0; i < length; i++) {
      levels[i] = (Math.abs(weights[i]) - 1) * (1f / PARTS);
      weights[i] = Math.min(1, Math.max(weights[i], FRINGE_WEIGHT));
    }
  }

  private long offset(int x, int y) {
    return ((long) y * width + x) * Short.BYTES;
  }

  /** The levels of a run of pixels, and how much each should count as a source of light. */
  static final class Run {
    private short[] codes = {};
    float[] levels = {};
    float[] weights = {};

    private void reserve(int length) {
      if (codes.length < length) {
        codes = new short[length];
        levels = new float[length];
        weights = new float[length];
      }
    }
  }
}
