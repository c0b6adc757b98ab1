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

  /** The time for one plane of a region of this size, counted in multiply-adds. */
  double work(int width, int height);

  /** The time that it adds if all of a region is light beside black, and must be summed exactly. */
  default double reworkBesideBlack(int width, int height) {
    return 0;
  }

  /** About the most floats that it borrows for one plane of a region of up to this size. */
  long scratch(int width, int height, int threads);

  /** Convolves a region. The reader must answer at any position. */
  void run(int channels, RowReader reader, Region region, RowWriter writer, Workers workers);
}
