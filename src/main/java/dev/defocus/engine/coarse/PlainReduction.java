package dev.defocus.engine.coarse;

import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.plane.Costs;
import dev.defocus.engine.plane.ExtendedReader;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Region;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.RowReader;
import dev.defocus.engine.plane.RowWriter;
import dev.defocus.work.Workers;

/** Shrinks, and does nothing else. */
public record PlainReduction(
    ShrinkFilter across, ShrinkFilter down, Extent extent, Loops loops, FloatPool pool)
    implements Resizer {
  /** The filter's width, in results. */
  private static final int STEPS = 2;

  @Override
  public double work() {
    double weights = STEPS + (STEPS + loops.lanes()) / down.scale();
    return (Costs.READ + Costs.RESAMPLE * weights) * across.span().length() * down.span().length()
        + Costs.WRITE * across.to() * down.to();
  }

  @Override
  public long scratchBytes(int channels, int threads) {
    return shrinking().runBytes(channels, STEPS, across.to(), down.to(), threads);
  }

  private Shrinking shrinking() {
    return new Shrinking(across::weights, down::weights, across.scale(), down.scale(), loops, pool);
  }

  @Override
  public int size() {
    return 0;
  }

  @Override
  public void run(int channels, RowReader picture, RowWriter smaller, Workers workers) {
    RowReader extended = ExtendedReader.forResizing(picture, extent);
    shrinking().run(channels, extended, new Region(0, 0, across.to(), down.to()), smaller, workers);
  }
}
