package dev.defocus.engine.coarse;

import dev.defocus.engine.plane.KernelError;
import dev.defocus.kernel.model.Lattice;
import dev.defocus.kernel.model.PointSpread;
import dev.defocus.kernel.model.SeparableTerms;

/** A kernel fitted to a coarse grid, and the measure of how far that is from the kernel itself. */
public sealed interface CoarseFit permits CoarseKernel, CoarseLattice {
  static CoarseFit of(PointSpread fine, Resampler across, Resampler down) {
    return switch (fine) {
      case SeparableTerms terms -> new CoarseKernel(terms, across, down);
      case Lattice lattice -> new CoarseLattice(lattice, across, down);
    };
  }

  /** The weights on the coarse grid. */
  PointSpread coarse();

  Resampler across();

  Resampler down();

  KernelError error();
}
