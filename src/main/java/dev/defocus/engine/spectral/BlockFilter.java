package dev.defocus.engine.spectral;

import dev.defocus.engine.loops.Rows;

/** What one thread does to each plane of a {@link Block}, between the first step and the last. */
interface BlockFilter extends AutoCloseable {

  /** Each half's results come to start where its left margin did. */
  void convolve(Rows plane);

  @Override
  default void close() {}
}
