package dev.defocus.engine.plane;

import dev.defocus.work.Workers;

/** Makes a picture of another size from a part of one. It is immutable and can be reused. */
public interface Resizer {
  /** The time for one plane, counted in multiply-adds. */
  double work();

  /** The most heap that it takes for so many planes. */
  long scratchBytes(int channels, int threads);

  /** How many floats of weights it holds. */
  int size();

  void run(int channels, RowReader picture, RowWriter result, Workers workers);
}
