package dev.defocus.engine.plane;

import dev.defocus.kernel.model.SeparableTerms;

/** The size of an image, and what lies beyond it. */
public record Extent(int width, int height, Edge edge) {
  /** Terms that do the same on this image, but reach no farther than its size. */
  public SeparableTerms fold(SeparableTerms terms) {
    return terms.map(taps -> edge.fold(taps, width), taps -> edge.fold(taps, height));
  }
}
