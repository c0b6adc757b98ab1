package dev.defocus.engine.plane;

import dev.defocus.kernel.model.Lattice;
import dev.defocus.kernel.model.PointSpread;
import dev.defocus.kernel.model.SeparableTerms;

/** The size of an image, and what lies beyond it. */
public record Extent(int width, int height, Edge edge) {
  /** Weights that do the same on this image, but reach no farther than its size. */
  public PointSpread fold(PointSpread spread) {
    return switch (spread) {
      case SeparableTerms terms ->
          terms.map(taps -> edge.fold(taps, width), taps -> edge.fold(taps, height));
      case Lattice lattice ->
          new Lattice(
              lattice.cells(),
              edge.fold(lattice.across(), width),
              edge.fold(lattice.down(), height));
    };
  }
}
