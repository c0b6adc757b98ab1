package dev.defocus.service.admission;

import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.diagnostics.RequestException;
import dev.defocus.service.job.LaneLoad;
import dev.defocus.work.Checkpoint;
import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * Starts work once there is a slot and memory for it, under a {@link MemoryLedger} and a deadline.
 * Small jobs have a lane and memory of their own, so that they do not wait for large ones.
 */
public final class Admission {
  /** The most work of a small job, in multiply-adds: a uniform blur of a few megapixels. */
  private static final double SMALL_WORK = 6e9;

  private static final long MOST_FOR_SMALL_JOBS = 512L << 20;

  /** Work that has been admitted. */
  @FunctionalInterface
  public interface Task<T, E extends Exception> {
    T run(Workers workers) throws E;
  }

  /** Ends a task of {@link #runGrowing} that needs a larger reservation. */
  private static final class Shortfall extends RuntimeException {
    final Footprint needed;

    Shortfall(Footprint needed) {
      super(null, null, false, false);
      this.needed = needed;
    }
  }

  private final WorkerPool pool;
  private final Accounts accounts;
  private final Lane small;
  private final Lane large;

  /**
   * Divides the budget between the lanes.
   *
   * @param processBytes the memory of one worker process, which large jobs leave to small ones
   *     unless they cannot run without it; 0 if no worker processes are used
   * @param freeMemory is told how many bytes off the heap no job holds, before they are allocated
   */
  public Admission(
      Footprint budget,
      long processBytes,
      int queueSize,
      WorkerPool pool,
      LongConsumer freeMemory) {
    this.pool = pool;
    this.accounts = new Accounts(budget.offHeap(), freeMemory);
    var forSmall =
        new Footprint(
            Math.min(budget.heap() / 4, MOST_FOR_SMALL_JOBS),
            Math.min(budget.offHeap() / 8, MOST_FOR_SMALL_JOBS));
    Footprint forLarge = budget.minus(forSmall);
    // A very small budget has no reserve, which would leave too little for large jobs to overlap.
    var shared = Footprint.offHeap(forLarge.offHeap() >= 2 * processBytes ? processBytes : 0);
    var reserve = new JobQueue(1, queueSize, shared);
    // With two slots, one job computes while another is in a codec that uses a single thread.
    int slots = Math.max(2, pool.threads());
    this.small = new Lane(new JobQueue(slots, queueSize, forSmall), reserve, true);
    this.large = new Lane(new JobQueue(slots, queueSize, forLarge.minus(shared)), reserve, false);
  }

  /**
   * Runs a task on as many threads as the memory allows.
   *
   * @param work the time that the task will take, in multiply-adds
   * @param memory what the task needs on a given number of threads; it is not called after {@code
   *     beforeWaiting}
   * @param beforeWaiting runs if the task must wait, to free whatever can be made again
   */
  public <T, E extends Exception> T run(
      double work,
      IntFunction<Footprint> memory,
      Deadline deadline,
      Runnable beforeWaiting,
      Task<T, E> task)
      throws E {
    return admit(work, memory, deadline, beforeWaiting, accounts.reportingOverruns(), task);
  }

  /**
   * Runs a task that needs the same memory on any number of threads, and holds none while it waits.
   */
  public <T, E extends Exception> T run(
      double work, Footprint memory, Deadline deadline, Task<T, E> task) throws E {
    return run(work, _ -> memory, deadline, () -> {}, task);
  }

  /**
   * Runs a brief task whose memory cannot be known beforehand, such as reading a header that may
   * hold a compressed colour profile. A task that charges more than it has reserved is stopped
   * before it allocates, and run again from the start with that much more.
   */
  public <T> T runGrowing(Footprint usual, Deadline deadline, Supplier<T> task) {
    MemoryLedger.OverrunHandler stopping =
        (needed, _) -> {
          throw new Shortfall(needed);
        };
    Footprint reserved = usual;
    while (true) {
      Footprint memory = reserved;
      try {
        return admit(0, _ -> memory, deadline, () -> {}, stopping, _ -> task.get());
      } catch (Shortfall shortfall) {
        reserved =
            usual.plus(Footprint.heap(shortfall.needed.heap())).max(shortfall.needed).max(memory);
      }
    }
  }

  private <T, E extends Exception> T admit(
      double work,
      IntFunction<Footprint> memory,
      Deadline deadline,
      Runnable beforeWaiting,
      MemoryLedger.OverrunHandler overrun,
      Task<T, E> task)
      throws E {
    Footprint least = memory.apply(1);
    Lane lane = work <= SMALL_WORK && least.fitsIn(small.largestJob()) ? small : large;
    if (!least.fitsIn(lane.largestJob())) {
      throw tooLarge(least, lane.largestJob());
    }
    int threads = pool.threads();
    Footprint reserved = memory.apply(threads);
    while (!reserved.fitsIn(lane.largestJob())) {
      reserved = memory.apply(--threads);
    }
    try (var _ = lane.enter(reserved, work, deadline, beforeWaiting)) {
      deadline.check();
      Workers workers = pool.workers(deadline::check).atMost(threads);
      return MemoryLedger.call(
          reserved,
          overrun,
          accounts::offHeapChanged,
          () -> Checkpoint.call(deadline::check, () -> task.run(workers)));
    }
  }

  /** The load of each lane, by its name. */
  public Map<String, LaneLoad> lanes() {
    return Map.of("small", small.load(), "large", large.load());
  }

  /** How many jobs have held more memory than they reserved. */
  public long overruns() {
    return accounts.overruns();
  }

  private static RequestException tooLarge(Footprint needed, Footprint capacity) {
    boolean heap = needed.heap() > capacity.heap();
    return new RequestException(
        ErrorCode.TOO_MUCH_MEMORY,
        "The job needs "
            + Math.ceilDiv(heap ? needed.heap() : needed.offHeap(), 1 << 20)
            + (heap ? " MiB of Java heap" : " MiB of memory for pixels")
            + ", and this instance can give one job "
            + ((heap ? capacity.heap() : capacity.offHeap()) >> 20)
            + " MiB. Scale the image down, or give the service more memory.");
  }
}
