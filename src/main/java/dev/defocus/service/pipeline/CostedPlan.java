package dev.defocus.service.pipeline;

import dev.defocus.work.Footprint;

/** A plan whose time and memory are known before it runs, so that it can wait for its turn. */
public interface CostedPlan {
  /** The heap for a job's small objects and look-up tables, which are not charged one by one. */
  Footprint SMALL_OBJECTS = Footprint.heap(4 << 20);

  /** Many loops copy a row to the heap. This covers two copies of a row of four floats a pixel. */
  long ROW_BYTES_A_PIXEL = 32;

  /** The time that the job will take, counted in multiply-adds. */
  double work();

  /** The most memory that the job holds at once. */
  Footprint memory(int threads);

  /** The heap that the plan itself holds, such as colour profiles and kernel weights. */
  long keptBytes();

  /** The width of the widest picture that the job reads or writes, in pixels. */
  int longestRow();

  /** The heap that is set aside throughout the job for what is too small or brief to charge. */
  default Footprint overhead(int threads) {
    return SMALL_OBJECTS.plus(Footprint.heap(threads * ROW_BYTES_A_PIXEL * longestRow()));
  }
}
