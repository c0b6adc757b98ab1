package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.Weights;
import dev.defocus.engine.plane.Costs;
import dev.defocus.engine.plane.ExtendedReader;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.Reduction;
import dev.defocus.engine.plane.Region;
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
    implements Reduction {
  @Override
  public double work() {
    // Of the resampling, only the way down is left.
    return Costs.inAll(both, extent.width(), extent.height()) / 2;
  }

  @Override
  public long scratch(int threads) {
    return both.scratch(extent.width(), extent.height(), threads)
        + threads
            * Shrinking.scratch(
                across.scale() / both.across().step(), Resampler.ORDER, across.to());
  }

  @Override
  public int size() {
    return both.size();
  }

  @Override
  public void run(int channels, RowReader picture, RowWriter smaller, Workers workers) {
    double stepX = across.scale() / both.across().step();
    double stepY = down.scale() / both.down().step();
    var sampling =
        new Shrinking(
            (first, end) -> both.across().sampling(first, end, across::centre),
            (first, end) -> both.down().sampling(first, end, down::centre),
            stepX,
            both.loops(),
            both.pool());
    var extended = new ExtendedReader(picture, extent.width(), extent.height(), extent.edge());
    // Half as wide again, so that the usual picture is one block.
    int width = (int) Math.max(1, 1.5 * ResampledConvolution.BLOCK_WIDTH / stepX);
    int height = (int) Math.max(1, ResampledConvolution.BLOCK_HEIGHT / 1.5 / stepY);
    for (Region block : new Region(0, 0, across.to(), down.to()).split(width, height)) {
      Weights columns = sampling.across().weights(block.x(), block.right());
      Weights rows = sampling.down().weights(block.y(), block.bottom());
      both.onTheGrid(
          channels,
          extended,
          new Region(columns.start(), rows.start(), columns.span(), rows.span()),
          blurred -> sampling.run(channels, blurred, block, smaller, workers),
          workers);
    }
  }
}
