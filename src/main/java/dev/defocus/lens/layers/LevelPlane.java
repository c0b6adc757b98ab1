package dev.defocus.lens.layers;

import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.blur.Exposure;
import dev.defocus.lens.map.FittedMap;
import dev.defocus.lens.map.Patch;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;

/**
 * Every pixel's level among the layers, and whether it is a rim: so close to something much nearer
 * that it may hold some of that thing's colour.
 */
public final class LevelPlane {
  /** A level is stored in so many parts, plus 1, and negated for a rim. */
  static final int PARTS = 512;

  /** A pixel is a rim if something near it is more than so many layers in front. */
  static final float RIM_STEP = 1.5f;

  private static final float RIM_WEIGHT = 0.01f;
  private static final int PATCH = 8 * Cells.SIDE;

  /** Turns the values of one row of a map into levels. */
  @FunctionalInterface
  interface Rule {
    /**
     * Replaces both rows by levels. {@code nearest} starts as the greatest value round each pixel,
     * and the pixel is a rim if it ends more than a layer and a half above the pixel's own.
     */
    void apply(float[] own, float[] nearest);
  }

  private final int width;
  private final MemorySegment stored;
  private final Cells cells;

  LevelPlane(Exposure exposure, FittedMap map, Rule rule, PixelStore store, Workers workers) {
    Region whole = exposure.whole();
    this.width = whole.width();
    this.stored = store.allocate(bytes(exposure.layout()));
    this.cells = new Cells(whole, exposure.edge(), map.uncertainty());
    List<Region> parts = whole.grid(PATCH, PATCH);
    workers.forEach(
        parts.size(),
        i -> {
          Region part = parts.get(i);
          int reach = map.uncertainty();
          fill(part, map.read(part.grow(reach, reach).within(whole)), reach, rule);
        });
  }

  public static long bytes(Layout layout) {
    return Short.BYTES * layout.pixels();
  }

  /** Which layers have pixels where. */
  Cells cells() {
    return cells;
  }

  private void fill(Region part, Patch values, int reach, Rule rule) {
    boolean flat = values.spread() == 0;
    int skip = part.x() - values.area().x();
    short[] codes = new short[values.area().width()];
    long[] layers = new long[Math.ceilDiv(part.width(), Cells.SIDE)];
    for (int y = part.y(); y < part.bottom(); y++) {
      if (!flat || y == part.y()) {
        float[] own = values.row(y).clone();
        float[] nearest = values.greatestAround(y, reach);
        rule.apply(own, nearest);
        Arrays.fill(layers, 0);
        for (int i = 0; i < part.width(); i++) {
          int parts = (int) (own[skip + i] * PARTS + 0.5f);
          layers[i / Cells.SIDE] |= 1L << (parts / PARTS) | 1L << ((parts + PARTS - 1) / PARTS);
          codes[i] =
              (short) (nearest[skip + i] - own[skip + i] > RIM_STEP ? -1 - parts : 1 + parts);
        }
      }
      cells.add(part.x(), y, layers);
      MemorySegment.copy(codes, 0, stored, JAVA_SHORT, offset(part.x(), y), part.width());
    }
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
      weights[i] = Math.min(1, Math.max(weights[i], RIM_WEIGHT));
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
