package dev.defocus.service.admission;

import dev.defocus.service.job.LaneLoad;
import dev.defocus.work.Footprint;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/**
 * The slots and memory for jobs of one size. A job that needs more than the lane's own memory also
 * takes the reserve that both lanes share, which only one job holds at a time.
 */
final class Lane {
  private final JobQueue own;
  private final JobQueue reserve;
  private final boolean small;
  private final AtomicInteger waitingForReserve = new AtomicInteger();
  private volatile boolean holdsReserve;

  Lane(JobQueue own, JobQueue reserve, boolean small) {
    this.own = own;
    this.reserve = reserve;
    this.small = small;
  }

  /** The most memory that one job in this lane can have. */
  Footprint largestJob() {
    return own.capacity().plus(reserve.capacity());
  }

  JobQueue.Ticket enter(Footprint memory, double work, Deadline deadline, Runnable beforeWaiting) {
    if (memory.fitsIn(own.capacity())) {
      return own.enter(memory, work, deadline, beforeWaiting);
    }
    Footprint rest = memory.minus(reserve.capacity()).max(Footprint.NONE);
    Supplier<JobQueue.Ticket> slot = () -> own.enter(rest, work, deadline, beforeWaiting);
    Supplier<JobQueue.Ticket> extra = () -> enterReserve(work, deadline, beforeWaiting);
    // In this order, a job that waits for large ones holds nothing that a small job needs.
    return small ? both(extra, slot) : both(slot, extra);
  }

  private JobQueue.Ticket enterReserve(double work, Deadline deadline, Runnable beforeWaiting) {
    JobQueue.Ticket ticket;
    waitingForReserve.incrementAndGet();
    try {
      ticket = reserve.enter(reserve.capacity(), work, deadline, beforeWaiting);
    } finally {
      waitingForReserve.decrementAndGet();
    }
    holdsReserve = true;
    return () -> {
      holdsReserve = false;
      ticket.close();
    };
  }

  private static JobQueue.Ticket both(
      Supplier<JobQueue.Ticket> enterFirst, Supplier<JobQueue.Ticket> enterSecond) {
    JobQueue.Ticket first = enterFirst.get();
    try {
      JobQueue.Ticket second = enterSecond.get();
      return () -> {
        second.close();
        first.close();
      };
    } catch (RuntimeException e) {
      first.close();
      throw e;
    }
  }

  /** The reserve counts towards the large lane's budget, and as used by the lane that holds it. */
  LaneLoad load() {
    return new LaneLoad(
        own.waiting() + waitingForReserve.get(),
        own.running(),
        own.used().plus(holdsReserve ? reserve.capacity() : Footprint.NONE),
        small ? own.capacity() : largestJob());
  }
}
