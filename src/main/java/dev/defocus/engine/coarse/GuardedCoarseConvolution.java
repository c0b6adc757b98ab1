package dev.defocus.engine.coarse;

import dev.defocus.engine.plane.Convolution;
import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Rework;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.work.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * Convolves on a coarse grid that is not accurate enough for every image, and again at full size
 * wherever that could show in this one. A steep gamma magnifies errors near black so much that no
 * grid would do there, but a large blur leaves few results so dark beside light.
 */
public final class GuardedCoarseConvolution implements Convolution {
  /** The share of the full-size convolution that a picture is expected to need. */
  private static final double USUAL_REWORK = 0.2;

  private final ResampledConvolution grid;
  private final CoarseGuard guard;
  private final Convolution exact;

  /** {@code error} is that of the grid's weights, and {@code peak} the kernel's largest weight. */
  public GuardedCoarseConvolution(
      ResampledConvolution grid,
      KernelError error,
      double peak,
      Tolerance tolerance,
      Convolution exact) {
    this.grid = grid;
    this.guard = new CoarseGuard(grid, error, peak, tolerance);
    this.exact = exact;
  }

  @Override
  public int reachX() {
    return grid.reachX();
  }

  @Override
  public int reachY() {
    return grid.reachY();
  }

  @Override
  public int size() {
    return grid.size() + exact.size();
  }

  @Override
  public double work(int width, int height) {
    return grid.work(width, height) + USUAL_REWORK * exact.work(width, height);
  }

  @Override
  public double reworkBesideBlack(int width, int height) {
    return exact.work(width, height) + USUAL_REWORK * exact.reworkBesideBlack(width, height);
  }

  @Override
  public long scratch(int width, int height, int threads) {
    return Math.max(grid.scratch(width, height, threads), exact.scratch(width, height, threads));
  }

  @Override
  public void run(int channels, RowReader image, Region region, RowWriter result, Workers workers) {
    List<Rework> reworks = new ArrayList<>();
    for (Region block : grid.blocks(region)) {
      grid.onTheGrid(
          channels,
          image,
          grid.samplesFor(block),
          (shrunk, blurred) -> {
            reworks.add(Rework.of(guard.doubtful(block, shrunk, blurred, workers), exact));
            grid.enlarge(blurred, block, reworks.getLast().elsewhere(result), workers);
          },
          workers);
    }
    reworks.forEach(rework -> rework.run(channels, image, result, workers));
  }
}
