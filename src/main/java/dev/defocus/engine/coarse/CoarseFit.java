package dev.defocus.engine.coarse;

import dev.defocus.engine.plane.KernelError;
import dev.defocus.kernel.model.Lattice;
import dev.defocus.kernel.model.PointSpread;
import dev.defocus.kernel.model.SeparableTerms;
import java.util.function.Supplier;

/**
 * A kernel fitted to a coarse grid.
 *
 * @param coarse the weights on that grid
 * @param error how far that is from the kernel itself, which is slow to find and not always needed
 */
public record CoarseFit(
    PointSpread coarse, Resampler across, Resampler down, Supplier<KernelError> error) {
  public static CoarseFit of(PointSpread fine, Resampler across, Resampler down) {
    return switch (fine) {
      case SeparableTerms terms -> CoarseKernel.fit(terms, across, down);
      case Lattice lattice -> CoarseLattice.fit(lattice, across, down);
    };
  }
}
