package dev.defocus.engine.spectral;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds where in a tile a transform's rounding could show. That reaches every row of the block,
 * however dark, but matters only in the strips that have faint results.
 */
final class RoundingGuard {
  /** Neighbouring columns of the tile, and whether their results can be used. */
  record Strip(Region region, boolean sound) {}

  private final Tile tile;
  private final Tolerance.Rounding rounding;

  private final List<RoundingBound> bounds;

  /** For each plane and column, the size of the faintest result. */
  private final float[][] faintest;

  /** The compiler vectorises a loop only if it uses one index for both arrays. */
  private final float[] row;

  RoundingGuard(
      Tile tile, int channels, Function<Tile, RoundingBound> bound, Tolerance.Rounding rounding) {
    this.tile = tile;
    this.rounding = rounding;
    this.bounds = Stream.generate(() -> bound.apply(tile)).limit(channels).toList();
    this.row = new float[tile.span()];
    this.faintest = new float[channels][tile.region().width()];
  }

  static boolean isNeeded(Tolerance tolerance) {
    return RoundingBound.ROUNDING * tolerance.strongest() > tolerance.rounding().allowedAt(0);
  }

  /** Whether even light that is no more than white would show in black beside it. */
  static boolean tripsBesideBlack(Tolerance tolerance) {
    return RoundingBound.ROUNDING > tolerance.rounding().allowedAt(0);
  }

  /** A reader for {@link Block#fill} that notes what it gives. */
  RowReader watching(RowReader reader) {
    return (x, y, length, planes, at) -> {
      reader.read(x, y, length, planes, at);
      for (int c = 0; c < planes.length; c++) {
        System.arraycopy(planes[c], at, row, 0, length);
        bounds.get(c).see(y, row, length);
      }
    };
  }

  private static void keepFainter(float[] least, float[] samples) {
    for (int i = 0; i < least.length; i++) {
      least[i] = Math.min(least[i], Math.abs(samples[i]));
    }
  }

  /** The whole tile in strips, once its block has been convolved. */
  List<Strip> strips(Block block) {
    Region region = tile.region();
    for (float[] plane : faintest) {
      Arrays.fill(plane, Float.POSITIVE_INFINITY);
    }
    block.results(
        (_, _, length, planes, at) -> {
          for (int c = 0; c < planes.length; c++) {
            System.arraycopy(planes[c], at, row, 0, length);
            keepFainter(faintest[c], row);
          }
        });
    List<Strip> strips = new ArrayList<>();
    for (Region part : region.grid(Tile.COLUMNS, region.height())) {
      boolean sound =
          IntStream.range(0, faintest.length)
              .allMatch(c -> isSound(c, part.x() - region.x(), part.width()));
      int left =
          !strips.isEmpty() && strips.getLast().sound == sound
              ? strips.removeLast().region.x()
              : part.x();
      strips.add(new Strip(new Region(left, part.y(), part.right() - left, part.height()), sound));
    }
    return strips;
  }

  private boolean isSound(int channel, int first, int count) {
    float least = Float.POSITIVE_INFINITY;
    for (int x = first; x < first + count; x++) {
      least = Math.min(least, faintest[channel][x]);
    }
    double error = bounds.get(channel).at(first, count);
    return error <= rounding.allowedAt(Math.max(0, least - error));
  }
}
