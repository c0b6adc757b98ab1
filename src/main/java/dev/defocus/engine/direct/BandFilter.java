package dev.defocus.engine.direct;

import dev.defocus.engine.loops.Loops;
import dev.defocus.engine.loops.Passes;
import dev.defocus.engine.loops.Rows;
import dev.defocus.engine.plane.Costs;
import dev.defocus.engine.plane.FloatPool;
import dev.defocus.kernel.model.Lattice;
import dev.defocus.kernel.model.PointSpread;
import dev.defocus.kernel.model.SeparableTerms;

/** A kernel in the form in which {@link DirectConvolution} applies it to a band of rows. */
interface BandFilter {
  static BandFilter of(PointSpread spread, Loops loops, FloatPool pool) {
    return switch (spread) {
      case SeparableTerms terms -> new Separable(Passes.of(terms), loops);
      case Lattice lattice ->
          LatticeFilter.pays(lattice)
              ? LatticeFilter.of(lattice, loops, pool)
              : DenseFilter.of(lattice, loops);
    };
  }

  int reachX();

  int reachY();

  /** How many floats of weights it holds. */
  int size();

  /** The time for each sample, counted in multiply-adds. */
  double work();

  /** How many rows as wide as the band it borrows. */
  default int scratchRows() {
    return 0;
  }

  /** Adds each row's share to the rows of {@code sums} within reach of the same row there. */
  void apply(Rows input, Rows sums, int width, int height);

  /** The passes of a symmetric kernel. */
  record Separable(Passes passes, Loops loops) implements BandFilter {
    @Override
    public int reachX() {
      return passes.reachX();
    }

    @Override
    public int reachY() {
      return passes.reachY();
    }

    @Override
    public int size() {
      return Math.toIntExact(passes.cost());
    }

    @Override
    public double work() {
      return Costs.DIRECT_SAMPLE + Costs.DIRECT_WEIGHT * passes.cost();
    }

    @Override
    public void apply(Rows input, Rows sums, int width, int height) {
      loops.convolve(passes, input, sums, width, height);
    }
  }
}
