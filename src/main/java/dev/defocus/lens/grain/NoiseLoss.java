package dev.defocus.lens.grain;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Span;
import dev.defocus.image.PixelStore;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Footprint;
import dev.defocus.work.Workers;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How much of its noise each pixel of a result has lost to the blur. All have lost as much as the
 * whole radius takes, unless the renderer notes otherwise before it writes them.
 */
public final class NoiseLoss {
  private static final int BLOCK_WIDTH = 256;
  private static final int BLOCK_HEIGHT = 64;

  /** The stored byte for a loss of 1. It is the greatest that is positive. */
  private static final float WHOLE = Byte.MAX_VALUE;

  /** Puts one number for each pixel from (x, y) rightwards at the start of an array. */
  @FunctionalInterface
  public interface Runs {
    void read(int x, int y, int length, float[] into);
  }

  /** The same number for every pixel, which is noted far faster. */
  public record Even(float value) implements Runs {
    @Override
    public void read(int x, int y, int length, float[] into) {
      Arrays.fill(into, 0, length, value);
    }
  }

  private final Region area;
  private final Span across;
  private final Span down;
  private final PixelStore store;
  private final float uniform;

  /** A byte for each pixel of the area, or null while the loss is the same everywhere. */
  private @Nullable MemorySegment losses;

  /**
   * Starts with the loss of a uniform blur.
   *
   * @param area the part of the picture that is rendered
   * @param across the result's columns in that picture, as {@code down} has its rows
   */
  public NoiseLoss(Region area, Span across, Span down, double radius, PixelStore store) {
    this.area = area;
    this.across = across;
    this.down = down;
    this.store = store;
    this.uniform = lost(surviving(radius));
  }

  /** The memory that {@link #note} takes. */
  public static Footprint memory(Region area) {
    return Footprint.offHeap((long) area.width() * area.height());
  }

  /**
   * The share of the noise's deviation that survives a blur of this radius. Averaging n pixels
   * leaves 1/n of the variance, and only pixels of the result's size count.
   */
  public float surviving(double radius) {
    double pixels = radius / Math.max(1, across.scale());
    return (float) Math.min(1, 1 / (Math.sqrt(Math.PI) * pixels));
  }

  /** The deviation that makes a surviving one up to 1. Variances add, and deviations do not. */
  private static float lost(float surviving) {
    return (float) Math.sqrt(Math.abs(1 - surviving * surviving));
  }

  /**
   * Notes the surviving share of each pixel in some parts of the picture. The rest has lost
   * nothing.
   *
   * @param surviving makes a reader for one block of the picture
   */
  public void note(List<Region> parts, Function<Region, Runs> surviving, Workers workers) {
    MemorySegment plane = store.allocate(memory(area).offHeap());
    List<Region> blocks =
        parts.stream()
            .map(part -> part.within(area))
            .filter(part -> !part.isEmpty())
            .flatMap(part -> part.grid(BLOCK_WIDTH, BLOCK_HEIGHT).stream())
            .toList();
    workers.forEach(blocks.size(), i -> note(blocks.get(i), surviving.apply(blocks.get(i)), plane));
    losses = plane;
  }

  private void note(Region block, Runs surviving, MemorySegment plane) {
    int length = block.width();
    float[] values = new float[length];
    byte[] bytes = new byte[length];
    for (int y = block.y(); y < block.bottom(); y++) {
      if (y == block.y() || !(surviving instanceof Even)) {
        surviving.read(block.x(), y, length, values);
        for (int i = 0; i < length; i++) {
          values[i] = WHOLE * lost(values[i]) + Samples.ROUNDING_BIAS;
        }
        for (int i = 0; i < length; i++) {
          bytes[i] = (byte) Float.floatToRawIntBits(values[i]);
        }
      }
      MemorySegment.copy(bytes, 0, plane, JAVA_BYTE, offset(block.x(), y), length);
    }
  }

  /** Reads the losses, from 0 to 1, of a run of the result's pixels. Returns false if all are 0. */
  boolean read(int x, int y, int length, float[] into) {
    MemorySegment plane = losses;
    if (plane == null) {
      Arrays.fill(into, 0, length, uniform);
      return uniform > 0;
    }
    int row = Math.clamp(Math.round(down.centre(y)), area.y(), area.bottom() - 1);
    byte[] bytes = new byte[length];
    if (across.scale() == 1) {
      MemorySegment.copy(plane, JAVA_BYTE, offset(column(x), row), bytes, 0, length);
    } else {
      for (int i = 0; i < length; i++) {
        bytes[i] = plane.get(JAVA_BYTE, offset(column(x + i), row));
      }
    }
    if (Arrays.mismatch(bytes, new byte[bytes.length]) < 0) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      into[i] = bytes[i] * (1 / WHOLE);
    }
    return true;
  }

  private int column(int x) {
    return Math.clamp(Math.round(across.centre(x)), area.x(), area.right() - 1);
  }

  private long offset(int x, int y) {
    return (long) (y - area.y()) * area.width() + x - area.x();
  }
}
