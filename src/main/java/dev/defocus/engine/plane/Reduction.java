package dev.defocus.engine.plane;

import dev.defocus.work.Workers;

/** Makes a smaller picture of a whole one. It is immutable and can be reused. */
public interface Reduction {
  /** The time for one plane, counted in multiply-adds. */
  double work();

  /** About the most floats that it takes for each plane. */
  long scratch(int threads);

  /** How many floats of weights it holds. */
  int size();

  void run(int channels, RowReader picture, RowWriter smaller, Workers workers);
}
