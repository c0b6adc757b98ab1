package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.Weights;
import dev.defocus.engine.plane.Costs;
import dev.defocus.engine.plane.ExtendedReader;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.work.Workers;

/**
 * Blurs and shrinks at once, with no picture of full size between them.
 *
 * @param both the kernel and the filter as one kernel, whose results are worked out only where the
 *     smaller picture's pixels lie
 */
public record BlurredReduction(
    ResampledConvolution both, Extent extent, ShrinkFilter across, ShrinkFilter down)
    implements Resizer {
  @Override
  public double work() {
    // Of the resampling, only the way down is left.
    return Costs.inAll(both, (int) across.span().length(), (int) down.span().length()) / 2;
  }

  @Override
  public long scratchBytes(int channels, int threads) {
    // A block's size on the coarse grid, with the samples that its outermost results read.
    int columns = samplesFor(Math.min(blockWidth(), across.to()), stepX());
    int rows = samplesFor(Math.min(blockHeight(), down.to()), stepY());
    return channels
            * FloatPool.bytesForScratch(both.scratchOnTheGrid(columns, rows, threads), threads)
        + sampling()
            .runBytes(
                channels,
                Resampler.ORDER,
                Math.min(blockWidth(), across.to()),
                Math.min(blockHeight(), down.to()),
                threads);
  }

  private static int samplesFor(int results, double step) {
    return (int) ((results - 1) * step) + Resampler.ORDER + 1;
  }

  /** How many coarse samples lie between two results along a row. */
  private double stepX() {
    return across.scale() / both.across().step();
  }

  private double stepY() {
    return down.scale() / both.down().step();
  }

  /**
   * A block's width in results. It is half as wide again as a convolution's, so that the usual
   * picture is one block.
   */
  private int blockWidth() {
    return (int) Math.max(1, 1.5 * ResampledConvolution.BLOCK_WIDTH / stepX());
  }

  private int blockHeight() {
    return (int) Math.max(1, ResampledConvolution.BLOCK_HEIGHT / 1.5 / stepY());
  }

  private Shrinking sampling() {
    return new Shrinking(
        (first, end) -> both.across().sampling(first, end, across.span()::centre),
        (first, end) -> both.down().sampling(first, end, down.span()::centre),
        stepX(),
        stepY(),
        both.loops(),
        both.pool());
  }

  @Override
  public int size() {
    return both.size();
  }

  @Override
  public void run(int channels, RowReader picture, RowWriter smaller, Workers workers) {
    Shrinking sampling = sampling();
    var extended = new ExtendedReader(picture, extent.width(), extent.height(), extent.edge());
    for (Region block :
        new Region(0, 0, across.to(), down.to()).split(blockWidth(), blockHeight())) {
      Weights columns = sampling.across().weights(block.x(), block.right());
      Weights rows = sampling.down().weights(block.y(), block.bottom());
      both.onTheGrid(
          channels,
          extended,
          new Region(columns.start(), rows.start(), columns.span(), rows.span()),
          (_, blurred) -> sampling.run(channels, blurred, block, smaller, workers),
          workers);
    }
  }
}
