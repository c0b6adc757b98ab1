package dev.defocus.engine.spectral;

import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.Tolerance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds where in a tile the transform's rounding could show. That is in proportion to the strongest
 * sample of a column, and reaches every row of the block, however dark. But it goes sideways only
 * as far as the filter does, so a glint or a NaN puts only narrow strips in doubt.
 */
final class RoundingGuard {
  /** The most rounding, as a share of the strongest sample. {@code SpectralTest} measures it. */
  static final double ROUNDING = 1e-6;

  /** Neighbouring columns of the tile, and whether their results can be used. */
  record Strip(Region region, boolean sound) {}

  private final Tile tile;
  private final Tolerance.Rounding rounding;

  // For each plane and column: the size of the strongest sample and of the faintest result.
  private final float[][] strongest;
  private final float[][] faintest;

  /** The compiler vectorises a loop only if it uses one index for both arrays. */
  private final float[] row;

  RoundingGuard(Tile tile, int channels, Tolerance.Rounding rounding) {
    this.tile = tile;
    this.rounding = rounding;
    this.strongest = new float[channels][2 * (tile.half() + tile.reachX())];
    this.row = new float[strongest[0].length];
    this.faintest = new float[channels][tile.region().width()];
  }

  static boolean isNeeded(Tolerance tolerance) {
    return ROUNDING * tolerance.strongest() > tolerance.rounding().allowedAt(0);
  }

  /** A reader for {@link Block#fill} that notes what it gives. */
  RowReader watching(RowReader reader) {
    return (x, y, length, planes, at) -> {
      reader.read(x, y, length, planes, at);
      for (int c = 0; c < planes.length; c++) {
        System.arraycopy(planes[c], at, row, 0, length);
        keepStronger(strongest[c], row, length);
      }
    };
  }

  private static void keepStronger(float[] most, float[] samples, int length) {
    for (int i = 0; i < length; i++) {
      most[i] = Math.max(most[i], Math.abs(samples[i]));
    }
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
    float most = 0;
    // A column shares its rounding with its twin in the other half.
    for (int x = first % tile.half(); x < first % tile.half() + count + 2 * tile.reachX(); x++) {
      most = Math.max(most, Math.max(strongest[channel][x], strongest[channel][x + tile.half()]));
    }
    float least = Float.POSITIVE_INFINITY;
    for (int x = first; x < first + count; x++) {
      least = Math.min(least, faintest[channel][x]);
    }
    double error = ROUNDING * most;
    return error <= rounding.allowedAt(Math.max(0, least - error));
  }
}
