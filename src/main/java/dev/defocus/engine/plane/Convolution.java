package dev.defocus.engine.plane;

import dev.defocus.work.Workers;

/** One way to apply one kernel. It is immutable, and serves any number of jobs at once. */
public interface Convolution {
  /** How many columns to either side of a region it reads. */
  int reachX();

  /** How many rows above and below a region it reads. */
  int reachY();

  /** How many floats of weights it holds. */
  int size();

  /** Convolves a region. The reader must answer at any position. */
  void run(int channels, RowReader reader, Region region, RowWriter writer, Workers workers);
}
