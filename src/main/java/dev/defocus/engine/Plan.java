package dev.defocus.engine;

import dev.defocus.engine.coarse.GuardedCoarseConvolution;
import dev.defocus.engine.coarse.ResampledConvolution;
import dev.defocus.engine.plane.Convolution;
import dev.defocus.engine.plane.Costs;
import dev.defocus.engine.plane.ExtendedReader;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.kernel.model.PointSpread;
import dev.defocus.work.Workers;
import java.util.List;

/** How one kernel will be applied to an image of one size. It is immutable and can be reused. */
public final class Plan {
  private final Extent extent;
  private final Convolution convolution;
  private final int reachX;
  private final int reachY;

  Plan(Extent extent, PointSpread spread, Convolution convolution) {
    this.extent = extent;
    this.convolution = convolution;
    this.reachX = spread.reachX();
    this.reachY = spread.reachY();
  }

  /** Convolves a region of the planned image. The bytes do not depend on the number of threads. */
  public void run(int channels, RowReader image, Region region, RowWriter result, Workers workers) {
    convolution.run(
        channels,
        new ExtendedReader(image, extent.width(), extent.height(), extent.edge()),
        region,
        result,
        workers);
  }

  /** Whether the kernel is a single tap, which changes nothing. */
  public boolean isIdentity() {
    return convolution.reachX() + convolution.reachY() == 0;
  }

  public boolean resamples() {
    return convolution instanceof ResampledConvolution
        || convolution instanceof GuardedCoarseConvolution;
  }

  /** How many columns to either side the kernel covers. */
  public int reachX() {
    return reachX;
  }

  /** How many rows above and below the kernel covers. */
  public int reachY() {
    return reachY;
  }

  /** The time for one plane, counted in multiply-adds. */
  public double work() {
    return work(extent.width(), extent.height());
  }

  /** The same for a region of this size. */
  public double work(int width, int height) {
    return Costs.inAll(convolution, width, height);
  }

  /** The same for each of these regions in turn. */
  public double work(List<Region> parts) {
    return parts.stream().mapToDouble(part -> work(part.width(), part.height())).sum();
  }

  /** The same for one layer of a scene, which is black wherever another layer is. */
  public double layerWork(List<Region> parts) {
    return work(parts)
        + Costs.BESIDE_BLACK
            * parts.stream()
                .mapToDouble(part -> convolution.reworkBesideBlack(part.width(), part.height()))
                .sum();
  }

  /** The most heap that it takes for each plane of a region of this size. */
  public long scratchBytes(int width, int height, int threads) {
    return FloatPool.bytesForScratch(convolution.scratch(width, height, threads), threads);
  }

  /** How many floats of weights it holds. */
  public int size() {
    return convolution.size();
  }
}
