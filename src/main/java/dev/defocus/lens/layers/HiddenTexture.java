package dev.defocus.lens.layers;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.image.Layout;
import dev.defocus.lens.blur.RenderContext;
import dev.defocus.lens.levels.Cells;
import dev.defocus.lens.levels.LevelPlane;
import dev.defocus.lens.light.Samples;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Continues sharp texture behind a blurred foreground, by mirroring it at the outline. A thin,
 * blurred foreground is almost transparent, so a smooth fill behind it would show as a stripe. An
 * instance serves one thread.
 */
public final class HiddenTexture {
  /** The radius, in pixels, below which a layer is sharp enough for its texture to be mirrored. */
  private static final double SHARP_RADIUS = 2.5;

  /**
   * The radius, in pixels, from which a foreground is transparent enough to show texture behind it.
   */
  private static final double TRANSLUCENT_RADIUS = 5;

  /**
   * The mirrored texture's share of the fill. It is right only near the outline, so the smooth
   * {@link BackdropFill} supplies the rest.
   */
  private static final float STRENGTH = 0.75f;

  /**
   * How far the texture is continued, as a fraction of the foreground's radius. It never goes
   * beyond FARTHEST pixels.
   */
  private static final double REACH = 0.75;

  private static final int FARTHEST = 40;
  private static final int BLOCK = 4 * Cells.SIDE;

  private final RenderContext context;
  private final LevelPlane levels;
  private final int channels;
  private final RowReader light;
  private final float translucent;
  private final long sharpLayers;
  private final int[] reaches;
  private final LevelPlane.Run run = new LevelPlane.Run();

  HiddenTexture(RenderContext context, Layers layers, LevelPlane levels) {
    this.context = context;
    this.levels = levels;
    this.channels = context.channels();
    this.light = context.lightAboveWhite().orElse(context.light());
    this.translucent = firstTranslucent(layers) - 0.5f;
    this.sharpLayers =
        IntStream.range(0, layers.count())
            .mapToLong(layer -> layers.radius(layer) < SHARP_RADIUS ? 1L << layer : 0)
            .sum();
    this.reaches =
        IntStream.range(0, layers.count())
            .map(layer -> (int) Math.min(FARTHEST, REACH * layers.radius(layer)))
            .toArray();
  }

  /** The first layer that is blurred enough to see through. */
  static int firstTranslucent(Layers layers) {
    return layers.firstForegroundOf(TRANSLUCENT_RADIUS);
  }

  /** The most bytes of heap that one thread takes to paint. */
  public static long bytes(Layout image) {
    long side = BLOCK + 4 * FARTHEST;
    return Float.BYTES * (image.channels().count() + 2L) * (side * side + BLOCK * BLOCK) * 5 / 4;
  }

  /**
   * Paints the texture into the parts of the canvas that the farther layers have left uncovered.
   */
  void paint(Region tile, Canvas canvas) {
    for (Region block : tile.grid(BLOCK, BLOCK)) {
      int nearest = Long.SIZE - 1 - Long.numberOfLeadingZeros(levels.cells().in(block));
      int reach = reaches[nearest];
      if (nearest > translucent
          && (levels.cells().in(block.grow(reach, reach)) & sharpLayers) != 0) {
        paint(block, block.grow(2 * reach, 2 * reach).within(context.whole()), reach, canvas);
      }
    }
  }

  private void paint(Region block, Region window, int reach, Canvas canvas) {
    int size = block.width() * block.height();
    try (var scene = context.pool().lease(channels + 1, window.width() * window.height());
        var guess = context.pool().lease(channels + 2, size)) {
      for (int y = window.y(); y < window.bottom(); y++) {
        int at = (y - window.y()) * window.width();
        light.read(window.x(), y, window.width(), scene.planes(), at);
        levels.read(window.x(), y, window.width(), run);
        System.arraycopy(run.levels, 0, scene.planes()[channels], at, window.width());
      }
      Stream.of(guess.planes()).forEach(plane -> Arrays.fill(plane, 0, size, 0));
      int left = block.x() - window.x();
      int top = block.y() - window.y();
      int stride = window.width();
      for (int j = 0; j < block.height(); j++) {
        var row =
            new Line((top + j) * stride, 1, stride, left, block.width(), j * block.width(), 1);
        mirror(row, reach, scene.planes(), guess.planes());
      }
      for (int i = 0; i < block.width(); i++) {
        var column =
            new Line(left + i, stride, window.height(), top, block.height(), i, block.width());
        mirror(column, reach, scene.planes(), guess.planes());
      }
      layUnder(block, guess.planes(), canvas);
    }
  }

  /**
   * A row or column of the window, of which {@code count} pixels from {@code from} are the block's.
   */
  private record Line(
      int start, int step, int length, int from, int count, int blockStart, int blockStep) {
    int inWindow(int position) {
      return start + position * step;
    }

    boolean has(int position) {
      return position >= 0 && position < length;
    }
  }

  private void mirror(Line line, int reach, float[][] scene, float[][] guess) {
    float[] level = scene[channels];
    int end = Math.min(line.length, line.from + line.count + reach);
    for (int p = Math.max(1, line.from - reach + 1); p < end; p++) {
      float rise = level[line.inWindow(p)] - level[line.inWindow(p - 1)];
      if (Math.abs(rise) > LevelPlane.FRINGE_STEP) {
        mirrorFrom(line, rise > 0 ? p - 1 : p, rise > 0 ? 1 : -1, reach, scene, guess);
      }
    }
  }

  /**
   * Mirrors texture along one line, from the last pixel before a foreground into that foreground. A
   * pixel's weight falls with the square of its distance from the outline.
   */
  private void mirrorFrom(
      Line line, int outline, int direction, int most, float[][] scene, float[][] guess) {
    float[] level = scene[channels];
    float edge = level[line.inWindow(outline)];
    boolean sharp = isSharp(edge);
    for (int d = 1; d <= most && edge < translucent && line.has(outline + d * direction); d++) {
      int p = outline + d * direction;
      float own = level[line.inWindow(p)];
      if (own < translucent) {
        return;
      }
      int source = outline - d * direction;
      // Mirroring stops at a highlight and at the pixel next to it, because it would duplicate
      // them.
      sharp &=
          line.has(source - direction)
              && isSharp(level[line.inWindow(source)])
              && !LightRadii.isLight(scene, channels, line.inWindow(source))
              && !LightRadii.isLight(scene, channels, line.inWindow(source - direction));
      int reach = reaches[(int) (own + 0.5f)];
      if (p >= line.from && p < line.from + line.count && d < reach) {
        int at = line.blockStart + (p - line.from) * line.blockStep;
        float weight = 1f / (d * d);
        guess[channels + 1][at] += weight;
        if (sharp) {
          float share = weight * STRENGTH * Samples.unit(2 - 2f * d / reach);
          guess[channels][at] += share;
          for (int c = 0; c < channels; c++) {
            guess[c][at] += share * scene[c][line.inWindow(source)];
          }
        }
      }
    }
  }

  private boolean isSharp(float level) {
    return (sharpLayers >> (int) (level + 0.5f) & 1) != 0;
  }

  private void layUnder(Region block, float[][] guess, Canvas canvas) {
    float[] covered = canvas.run[channels];
    for (int j = 0; j < block.height(); j++) {
      canvas.load(block.x(), block.y() + j, block.width());
      for (int i = 0; i < block.width(); i++) {
        int at = j * block.width() + i;
        if (guess[channels][at] > 0) {
          float scale = (1 - covered[i]) / guess[channels + 1][at];
          for (int p = 0; p <= channels; p++) {
            canvas.run[p][i] += scale * guess[p][at];
          }
        }
      }
      canvas.store(block.x(), block.y() + j, block.width());
    }
  }
}
