package dev.defocus.engine;

import dev.defocus.engine.coarse.BlurredReduction;
import dev.defocus.engine.coarse.CoarseFit;
import dev.defocus.engine.coarse.GuardedCoarseConvolution;
import dev.defocus.engine.coarse.ResampledConvolution;
import dev.defocus.engine.coarse.Resampler;
import dev.defocus.engine.coarse.ShrinkFilter;
import dev.defocus.engine.direct.DirectConvolution;
import dev.defocus.engine.direct.Unchanged;
import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.plane.Convolution;
import dev.defocus.engine.plane.Costs;
import dev.defocus.engine.plane.Extent;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.engine.plane.KernelError;
import dev.defocus.engine.plane.Resizer;
import dev.defocus.engine.plane.Tolerance;
import dev.defocus.engine.spectral.FourierConvolution;
import dev.defocus.engine.spectral.SpectralConvolution;
import dev.defocus.kernel.model.Lattice;
import dev.defocus.kernel.model.PointSpread;
import dev.defocus.kernel.model.SeparableTerms;
import dev.defocus.work.Checkpoint;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the cheapest way to apply a kernel: direct or spectral, at full size or on a shrunken
 * copy. A large kernel is smooth, so it needs only so many taps however many pixels it covers. How
 * many is found by trial, since callers bring their own kernels.
 */
record Planner(Loops loops, FloatPool pool, Strategy strategy, Extent extent) {
  /** The coarse reaches to try, each about 6% above the last. */
  private static final int[] REACHES =
      IntStream.iterate(5, reach -> reach <= 250, reach -> reach + 1 + reach / 24).toArray();

  /** A round kernel that needs a finer grid than this does as well with none. */
  private static final int FINEST_ROUND = 160;

  /** Shrinking an axis by less costs more than it saves. */
  private static final double MIN_STEP = 1.1;

  /** Beyond this, trimming is slow to plan, and loses to any coarse grid that is good enough. */
  private static final int LARGE_REACH = 100;

  // Outside these scales, the filter has too few taps to be smooth, or too many to plan quickly.
  private static final double LEAST_REDUCTION = 2;
  private static final double MOST_REDUCTION = 500;

  /**
   * A guarded grid is made fine enough for any result from this light up, or else from the next.
   */
  private static final double[] DIM_RESULTS = {2e-4, 4e-3};

  /**
   * A guarded grid's work is lost where it fails, so it must be this many times less than the
   * whole.
   */
  private static final double LEAST_GUARDED_GAIN = 2.5;

  /** A convolution on a coarse grid, and the measured error of its weights. */
  private record Grid(ResampledConvolution convolution, KernelError error) {}

  Plan plan(PointSpread spread, Tolerance tolerance) {
    PointSpread folded = extent.fold(spread);
    if (folded.reachX() + folded.reachY() == 0) {
      return new Plan(extent, spread, new Unchanged(pool));
    }
    boolean large = Math.max(folded.reachX(), folded.reachY()) > LARGE_REACH;
    Convolution whole =
        cheapest(folded, large ? tolerance.untrimmed() : tolerance, Function.identity());
    Grid coarse = coarsest(spread, tolerance, work(whole), step -> step);
    if (coarse == null && large && spread instanceof Lattice) {
      // Steps that are not whole leave a faint beat with the pixels, which a steep gamma shows.
      coarse = coarsest(spread, tolerance, work(whole), Math::floor);
    }
    if (coarse == null && large && !tolerance.equals(tolerance.untrimmed())) {
      whole = cheapest(folded, tolerance, Function.identity());
    }
    return new Plan(
        extent, spread, coarse == null ? guarded(spread, tolerance, whole) : coarse.convolution);
  }

  /**
   * A coarse grid whose results are checked, if that is far cheaper than the whole, and else that.
   */
  private Convolution guarded(PointSpread spread, Tolerance tolerance, Convolution whole) {
    // The check needs the sum of the light, which says nothing of floats that may be negative.
    if (tolerance.kernel().anyImage() == 0 || !Double.isFinite(tolerance.strongest())) {
      return whole;
    }
    for (double dim : DIM_RESULTS) {
      Grid grid =
          coarsest(
              spread,
              tolerance.forResultsFrom(dim),
              work(whole) / LEAST_GUARDED_GAIN,
              step -> step);
      if (grid != null) {
        return new GuardedCoarseConvolution(
            grid.convolution, grid.error, spread.peak(), tolerance, whole);
      }
    }
    return whole;
  }

  /** Blurring and shrinking as one, if a coarse grid is fine enough for that. */
  Optional<Resizer> reduction(
      PointSpread spread, Tolerance tolerance, ShrinkFilter across, ShrinkFilter down) {
    if (Math.min(across.scale(), down.scale()) < LEAST_REDUCTION
        || Math.max(across.scale(), down.scale()) > MOST_REDUCTION) {
      return Optional.empty();
    }
    PointSpread both = spread.smoothed(across.taps(), down.taps());
    return Optional.ofNullable(coarsest(both, tolerance, Double.POSITIVE_INFINITY, step -> step))
        .map(Grid::convolution)
        .filter(coarse -> !coarse.across().isIdentity() && !coarse.down().isIdentity())
        .map(coarse -> new BlurredReduction(coarse, extent, across, down));
  }

  /** On the coarsest grid whose measured error is tolerable, unless that takes too much work. */
  private @Nullable Grid coarsest(
      PointSpread spread, Tolerance tolerance, double mostWork, DoubleUnaryOperator rounding) {

    int[] useful =
        IntStream.of(REACHES)
            .filter(reach -> reach <= FINEST_ROUND || spread instanceof Lattice)
            .filter(reach -> reach * MIN_STEP <= Math.max(spread.reachX(), spread.reachY()))
            .toArray();
    CoarseFit best = null;
    KernelError spent = KernelError.NONE;
    // Errors fall as the grid gets finer, so bisect.
    int low = 0;
    int high = tolerance.kernel().anyImage() > 0 ? useful.length - 1 : -1;
    while (low <= high) {
      Checkpoint.pass();
      int middle = (low + high) / 2;
      var fit =
          CoarseFit.of(
              spread,
              resampler(spread.reachX(), useful[middle], rounding),
              resampler(spread.reachY(), useful[middle], rounding));
      if (work(on(fit, tolerance.untrimmed())) >= mostWork) {
        high = middle - 1;
        continue;
      }
      KernelError error = fit.error().get();
      if (tolerance.kernel().covers(error)) {
        best = fit;
        spent = error;
        high = middle - 1;
      } else {
        low = middle + 1;
      }
    }
    return best == null ? null : new Grid(on(best, tolerance.minus(spent)), spent);
  }

  private ResampledConvolution on(CoarseFit fit, Tolerance tolerance) {
    return cheapest(
        fit.coarse(),
        tolerance,
        coarse -> new ResampledConvolution(coarse, fit.across(), fit.down(), loops, pool));
  }

  /** The cheaper strategy that is allowed, once it is wrapped in whatever leads to its grid. */
  private <T extends Convolution> T cheapest(
      PointSpread spread, Tolerance tolerance, Function<Convolution, T> wrap) {
    var direct = new DirectConvolution(spread, loops, pool);
    Convolution transformed =
        strategy == Strategy.DIRECT ? null : transformed(spread, tolerance, direct);
    if (transformed == null) {
      return wrap.apply(direct);
    }
    T spectral = wrap.apply(transformed);
    return strategy == Strategy.SPECTRAL || work(spectral) < work(wrap.apply(direct))
        ? spectral
        : wrap.apply(direct);
  }

  /** The spectral strategy, unless its blocks would be too large. */
  private @Nullable Convolution transformed(
      PointSpread spread, Tolerance tolerance, Convolution direct) {
    return switch (spread) {
      case SeparableTerms terms when SpectralConvolution.suits(terms, extent.width()) ->
          new SpectralConvolution(terms, tolerance, direct, extent, loops.spectral(), pool);
      case Lattice lattice when FourierConvolution.suits(lattice, extent.width()) ->
          new FourierConvolution(lattice, tolerance, direct, loops.spectral(), pool);
      default -> null;
    };
  }

  private static Resampler resampler(int reach, int coarseReach, DoubleUnaryOperator rounding) {
    double step = rounding.applyAsDouble((double) reach / coarseReach);
    return step < MIN_STEP ? Resampler.IDENTITY : new Resampler(step);
  }

  private double work(Convolution convolution) {
    return Costs.inAll(convolution, extent.width(), extent.height());
  }
}
