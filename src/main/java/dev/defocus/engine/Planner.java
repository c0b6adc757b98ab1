package dev.defocus.engine;

import dev.defocus.engine.coarse.CoarseKernel;
import dev.defocus.engine.coarse.ResampledConvolution;
import dev.defocus.engine.coarse.Resampler;
import dev.defocus.engine.direct.DirectConvolution;
import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.loops.Passes;
import dev.defocus.engine.plane.Convolution;
import dev.defocus.engine.plane.Edge;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.kernel.model.SeparableTerms;
import java.util.stream.IntStream;

/**
 * Chooses between convolving at full size and convolving a shrunken copy. A large kernel is smooth,
 * so it needs only so many taps however many pixels it covers. How many is found by trial, since
 * callers bring their own kernels: the coarsest grid whose measured error is tolerable wins.
 */
record Planner(
    Loops loops, FloatPool pool, SeparableTerms terms, int width, int height, Edge edge) {
  /** The coarse reaches to try, each about 6% above the last. */
  private static final int[] REACHES =
      IntStream.iterate(5, reach -> reach <= 160, reach -> reach + 1 + reach / 24).toArray();

  /** Shrinking an axis by less costs more than it saves. */
  private static final double MIN_STEP = 1.1;

  // What moving a sample costs, in the time of so many multiply-adds.
  private static final double READ = 45;
  private static final double WRITE = 70;
  // Resampling waits for memory, so wider vectors get more multiply-adds done in its time.
  private static final double RESAMPLE_PER_LANE = 2;

  Plan plan(Tolerance tolerance) {
    Plan best =
        at(
            terms.map(taps -> edge.fold(taps, width), taps -> edge.fold(taps, height)),
            Resampler.IDENTITY,
            Resampler.IDENTITY);
    double directWork = best.work();
    int[] useful =
        IntStream.of(REACHES)
            .filter(reach -> reach * MIN_STEP <= Math.max(terms.reachX(), terms.reachY()))
            .toArray();
    // Errors fall as the grid gets finer, so bisect.
    int low = 0;
    int high = tolerance.anyImage() > 0 ? useful.length - 1 : -1;
    while (low <= high) {
      int middle = (low + high) / 2;
      var fit =
          new CoarseKernel(
              terms,
              resampler(terms.reachX(), useful[middle]),
              resampler(terms.reachY(), useful[middle]));
      Plan candidate = at(fit.terms(), fit.across(), fit.down());
      if (candidate.work() >= directWork) {
        high = middle - 1;
      } else if (tolerance.allows(fit.error())) {
        best = candidate.work() < best.work() ? candidate : best;
        high = middle - 1;
      } else {
        low = middle + 1;
      }
    }
    return best;
  }

  private Plan at(SeparableTerms taps, Resampler across, Resampler down) {
    Passes passes = Passes.of(taps, loops);
    Convolution direct = new DirectConvolution(passes, loops, pool);
    return new Plan(
        new Extent(width, height, edge),
        terms,
        across.isIdentity() && down.isIdentity()
            ? direct
            : new ResampledConvolution(direct, across, down, loops, pool),
        work(passes, across.step(), down.step()));
  }

  private static Resampler resampler(int reach, int coarseReach) {
    double step = (double) reach / coarseReach;
    return step < MIN_STEP ? Resampler.IDENTITY : new Resampler(step);
  }

  private double work(Passes passes, double stepX, double stepY) {
    double rows = height + 2 * passes.reachY() * stepY;
    double read = (width + 2 * passes.reachX() * stepX) * rows;
    double written = (double) width * height;
    double convolved = Math.ceil(width / stepX / Loops.BLOCK) * Loops.BLOCK * rows / stepY;
    double resampled = stepX * stepY > 1 ? (read + written) * (1 + 6 / stepY) : 0;
    return READ * read
        + WRITE * written
        + RESAMPLE_PER_LANE * loops.lanes() * resampled
        + passes.cost() * convolved;
  }
}
