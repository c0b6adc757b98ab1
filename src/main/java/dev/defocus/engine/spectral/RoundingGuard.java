package dev.defocus.engine.spectral;

import dev.defocus.engine.plane.CellSet;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.Tolerance;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds where in a tile a transform's rounding could show. That reaches every row of the block,
 * however dark, but matters only where the results are faint.
 */
final class RoundingGuard {
  /** A tile is judged in up to so many bands of rows, each of which needs a row of its own here. */
  private static final int MOST_BANDS = 8;

  private final Tile tile;
  private final Tolerance.Rounding rounding;
  private final List<RoundingBound> bounds;
  private final int bandHeight;

  /** The compiler vectorises a loop only if it uses one index for both arrays. */
  private final float[] row;

  RoundingGuard(
      Tile tile, int channels, Function<Tile, RoundingBound> bound, Tolerance.Rounding rounding) {
    Region region = tile.region();
    this.tile = tile;
    this.rounding = rounding;
    this.bounds = Stream.generate(() -> bound.apply(tile)).limit(channels).toList();
    this.row = new float[tile.span()];
    this.bandHeight = CellSet.SIDE * Math.ceilDiv(region.height(), MOST_BANDS * CellSet.SIDE);
  }

  /** For samples that are known to be no larger than {@code strongest}. */
  static boolean isNeeded(Tolerance tolerance, double strongest) {
    return RoundingBound.ROUNDING * Math.min(tolerance.strongest(), strongest)
        > tolerance.rounding().allowedAt(0);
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

  /** The cells of the tile whose results cannot be used, once its block has been convolved. */
  CellSet doubtful(Block block) {
    Region region = tile.region();
    double allowedInBlack = rounding.allowedAt(0);
    float[][][] faintest = null;
    var doubtful = CellSet.none(region);
    for (Region strip : region.grid(Tile.COLUMNS, region.height())) {
      for (int c = 0; c < bounds.size(); c++) {
        double error = bounds.get(c).at(strip.x() - region.x(), strip.width());
        if (error <= allowedInBlack) {
          continue;
        }
        if (faintest == null) {
          faintest = faintestResults(block);
        }
        for (Region part : strip.grid(strip.width(), bandHeight)) {
          // A NaN fails this comparison, and so makes the part doubtful too.
          boolean sound =
              error <= rounding.allowedAt(Math.max(0, faintestIn(faintest, c, part) - error));
          if (!sound) {
            doubtful.add(part);
          }
        }
      }
    }
    return doubtful;
  }

  /** For each band, plane and column, the size of the faintest result. */
  private float[][][] faintestResults(Block block) {
    Region region = tile.region();
    var faintest =
        new float[Math.ceilDiv(region.height(), bandHeight)][bounds.size()][region.width()];
    Stream.of(faintest).flatMap(Stream::of).forEach(plane -> Arrays.fill(plane, Float.MAX_VALUE));
    block.results(
        (_, y, length, planes, at) -> {
          for (int c = 0; c < planes.length; c++) {
            System.arraycopy(planes[c], at, row, 0, length);
            keepFainter(faintest[(y - region.y()) / bandHeight][c], row);
          }
        });
    return faintest;
  }

  private float faintestIn(float[][][] faintest, int channel, Region part) {
    Region region = tile.region();
    float[] columns = faintest[(part.y() - region.y()) / bandHeight][channel];
    float least = Float.MAX_VALUE;
    for (int x = part.x() - region.x(); x < part.right() - region.x(); x++) {
      least = Math.min(least, columns[x]);
    }
    return least;
  }
}
