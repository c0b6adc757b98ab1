package dev.defocus.lens.layers;

import static java.util.Objects.requireNonNull;

import dev.defocus.engine.plane.Region;
import dev.defocus.image.Layout;
import dev.defocus.lens.blur.Exposure;
import dev.defocus.lens.light.Samples;
import dev.defocus.work.Workers;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The pixels along outlines that belong partly to something nearer than their own level. Left
 * whole, they would give a sharp outline steps, and keep some of a light out of its disc.
 */
public final class MixedPixels {
  static final MixedPixels NONE = new MixedPixels(0, 0);

  private static final int BAND_HEIGHT = 128;

  /** Only a map of noise has more, and its other pixels stay whole. */
  private static final long MOST = 1 << 20;

  private static final float WHOLE = Character.MAX_VALUE;

  /** For each row that has any, their columns in order. */
  private final int[] @Nullable [] columns;

  /** For each of them: the near part's level, its coverage, and its share of each channel. */
  private final char[] @Nullable [] parts;

  private final int stride;

  private MixedPixels(int height, int channels) {
    this.columns = new int[height][];
    this.parts = new char[height][];
    this.stride = 2 + channels;
  }

  static MixedPixels find(Exposure exposure, LevelPlane levels, Workers workers) {
    Region whole = exposure.whole();
    var found = new MixedPixels(whole.height(), exposure.channels());
    List<Region> bands = whole.grid(whole.width(), BAND_HEIGHT);
    workers.forEach(
        bands.size(),
        i -> {
          var unmixer = new Unmixer(exposure, levels);
          long room = MOST / bands.size();
          for (int y = bands.get(i).y(); y < bands.get(i).bottom() && room > 0; y++) {
            workers.checkpoint();
            room -= found.fillRow(y, levels.columnsBelow(y, Unmixer.STEP / 2, room), unmixer);
          }
        });
    return found;
  }

  /** The most heap that they take. */
  public static long bytes(Layout image) {
    long each = Integer.BYTES + Character.BYTES * (2L + image.channels().count());
    return each * Math.min(MOST, image.pixels()) + 48L * image.height();
  }

  /** Returns how many it kept. */
  private int fillRow(int y, int[] candidates, Unmixer unmixer) {
    var kept = CharBuffer.allocate(candidates.length * stride);
    int count = 0;
    for (int x : candidates) {
      Unmixer.Part part = unmixer.nearPart(x, y);
      if (part != null) {
        candidates[count++] = x;
        kept.put((char) Math.round(part.level() * LevelPlane.PARTS));
        kept.put((char) Math.round(part.coverage() * WHOLE));
        for (float share : part.light()) {
          kept.put((char) Math.round(share * WHOLE));
        }
      }
    }
    if (count > 0) {
      columns[y] = Arrays.copyOf(candidates, count);
      parts[y] = Arrays.copyOf(kept.array(), kept.position());
    }
    return count;
  }

  /**
   * Corrects a run that is about to be weighted, so that each part of a mixed pixel gets the weight
   * of its own level.
   *
   * @param light the run's planes from {@code at}, or none
   * @param weights from index 0, each by the pixel's own level
   */
  void reweigh(
      int x,
      int y,
      int length,
      float[][] light,
      int at,
      float[] weights,
      DoubleUnaryOperator ofLevel) {
    int[] row = y < columns.length ? columns[y] : null;
    if (row == null) {
      return;
    }
    char[] values = requireNonNull(parts[y]);
    int first = Arrays.binarySearch(row, x);
    for (int n = first < 0 ? -first - 1 : first; n < row.length && row[n] < x + length; n++) {
      int i = row[n] - x;
      float far = weights[i];
      float near = (float) ofLevel.applyAsDouble((double) values[n * stride] / LevelPlane.PARTS);
      weights[i] = Samples.mix(far, near, values[n * stride + 1] / WHOLE);
      for (int c = 0; c < Math.min(light.length, stride - 2) && weights[i] > 0; c++) {
        light[c][at + i] *= Samples.mix(far, near, values[n * stride + 2 + c] / WHOLE) / weights[i];
      }
    }
  }
}
