package dev.defocus.service.admission;

import dev.defocus.image.Footprint;
import dev.defocus.service.job.RequestException;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;

/**
 * Decides when work may start. Small jobs have a lane and memory of their own, so that they never
 * wait for large ones.
 */
public final class Admission {
  /** A plain blur of a few megapixels, in multiply-adds. */
  private static final double SMALL_WORK = 6e9;

  private static final long MOST_FOR_SMALL_JOBS = 512L << 20;

  /** Work that has been let in. */
  @FunctionalInterface
  public interface Task<T, E extends Exception> {
    T run(Workers workers) throws E;
  }

  private final WorkerPool pool;
  private final LongConsumer spareMemory;
  private final JobQueue small;
  private final JobQueue large;

  /** {@code spareMemory} is told how many bytes off the heap no job has, whenever that changes. */
  public Admission(Footprint budget, int queueSize, WorkerPool pool, LongConsumer spareMemory) {
    this.pool = pool;
    this.spareMemory = spareMemory;
    var reserved =
        new Footprint(
            Math.min(budget.heap() / 4, MOST_FOR_SMALL_JOBS),
            Math.min(budget.offHeap() / 8, MOST_FOR_SMALL_JOBS));
    // With two slots, one job computes while another is in a codec that uses a single thread.
    int slots = Math.max(2, pool.threads());
    this.small = new JobQueue(slots, queueSize, reserved);
    this.large = new JobQueue(slots, queueSize, budget.minus(reserved));
  }

  /**
   * Runs a task once there is room, on as many threads as the memory allows.
   *
   * @param memory what the task needs on a given number of threads
   */
  public <T, E extends Exception> T run(
      double work, IntFunction<Footprint> memory, Deadline deadline, Task<T, E> task) throws E {
    Footprint least = memory.apply(1);
    JobQueue lane = work <= SMALL_WORK && least.fitsIn(small.capacity()) ? small : large;
    if (!least.fitsIn(lane.capacity())) {
      throw tooLarge(least, lane.capacity());
    }
    int threads = pool.threads();
    while (!memory.apply(threads).fitsIn(lane.capacity())) {
      threads--;
    }
    try (var _ = lane.enter(memory.apply(threads), work, deadline)) {
      tellSpareMemory();
      deadline.check();
      Workers workers = pool.workers(threads, deadline::check);
      return Checkpoint.call(deadline::check, () -> task.run(workers));
    } finally {
      tellSpareMemory();
    }
  }

  /** One at a time, so that the last one told is true. */
  private synchronized void tellSpareMemory() {
    spareMemory.accept(
        small.capacity().plus(large.capacity()).minus(small.used()).minus(large.used()).offHeap());
  }

  public Map<String, JobQueue> lanes() {
    return Map.of("small", small, "large", large);
  }

  private static RequestException tooLarge(Footprint needed, Footprint capacity) {
    boolean heap = needed.heap() > capacity.heap();
    return new RequestException(
        RequestException.Reason.TOO_LARGE,
        "The job needs "
            + Math.ceilDiv(heap ? needed.heap() : needed.offHeap(), 1 << 20)
            + (heap ? " MiB of Java heap" : " MiB of memory for pixels")
            + ", and this instance can give one job "
            + ((heap ? capacity.heap() : capacity.offHeap()) >> 20)
            + " MiB. Scale the image down, or give the service more memory.");
  }
}
