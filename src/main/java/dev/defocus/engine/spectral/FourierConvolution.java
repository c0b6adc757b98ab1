package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.SpectralLoops;
import dev.defocus.engine.plane.Convolution;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.kernel.model.Grids;
import dev.defocus.kernel.model.Lattice;
import dev.defocus.work.Workers;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Convolves with a kernel of no symmetry. Its filter for each vertical frequency is complex, and
 * four times the work of a round kernel's, so the rows are transformed as well.
 */
public final class FourierConvolution implements Convolution {
  private record Size(int height, int length) {}

  private final float[][] weights;
  private final GuardedTiles tiles;

  /** {@code exact} applies the same kernel wherever the transforms' rounding could show. */
  public FourierConvolution(
      Lattice lattice,
      Tolerance tolerance,
      Convolution exact,
      SpectralLoops loops,
      FloatPool pool) {
    double[][] whole = lattice.weights();
    this.weights = new float[whole.length][whole[0].length];
    for (int y = 0; y < whole.length; y++) {
      for (int x = 0; x < whole[y].length; x++) {
        weights[y][x] = (float) whole[y][x];
      }
    }
    double peak = Grids.peak(whole);
    this.tiles =
        new GuardedTiles(
            tiling(lattice),
            tolerance,
            tile -> new RoundingBound(tile, peak, RoundingBound.Reach.BLOCK),
            exact,
            loops,
            pool);
  }

  private static Tiling tiling(Lattice lattice) {
    return new Tiling(lattice.reachX(), lattice.reachY(), true);
  }

  /** Whether the kernel's blocks for an image this wide can be held. */
  public static boolean suits(Lattice lattice, int width) {
    return tiling(lattice).isPossible(width);
  }

  @Override
  public int reachX() {
    return weights[0].length / 2;
  }

  @Override
  public int reachY() {
    return weights.length / 2;
  }

  @Override
  public int size() {
    return tiles.exact().size() + weights.length * weights[0].length;
  }

  @Override
  public double work(int width, int height) {
    Tile first = tiles.tiling().first(width, height);
    // A spectrum takes about half as long as a plane, and serves all three or four.
    return tiles.work(width, height, Tile::workBothWays) + first.workBothWays() / 6;
  }

  @Override
  public double reworkBesideBlack(int width, int height) {
    return tiles.reworkBesideBlack(width, height);
  }

  @Override
  public long scratch(int width, int height, int threads) {
    Tile first = tiles.tiling().first(width, height);
    // The spectra for lower and narrower blocks come to as much again, but planes share them.
    return tiles.scratch(width, height, threads) + 4L * first.height() * first.length();
  }

  @Override
  public void run(
      int channels, RowReader reader, Region region, RowWriter writer, Workers workers) {
    Map<Size, KernelSpectrum> spectra = new ConcurrentHashMap<>();
    Function<Size, KernelSpectrum> transform =
        size ->
            new KernelSpectrum(weights, size.height(), size.length(), tiles.loops(), tiles.pool());
    try {
      tiles.run(
          tile ->
              spectra
                  .computeIfAbsent(new Size(tile.height(), tile.length()), transform)
                  .filterFor(tile),
          channels,
          reader,
          region,
          writer,
          workers);
    } finally {
      spectra.values().forEach(KernelSpectrum::close);
    }
  }
}
