package dev.defocus.service.admission;

import dev.defocus.work.MemoryLedger;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Adds up the memory ledgers of all running jobs, and reports a job that exceeds its reservation.
 */
final class Accounts {
  private static final Logger LOG = LoggerFactory.getLogger(Accounts.class);

  private final LongConsumer freeMemory;
  private final AtomicLong overruns = new AtomicLong();
  private long freeOffHeap;

  /**
   * {@code freeMemory} is told how many of the bytes off the heap no job holds, at every change.
   */
  Accounts(long offHeapBudget, LongConsumer freeMemory) {
    this.freeOffHeap = offHeapBudget;
    this.freeMemory = freeMemory;
    freeMemory.accept(offHeapBudget);
  }

  /**
   * The handler for one job whose reservation should be enough. An overrun is then a fault in our
   * estimates. It is logged and counted, and where assertions are on, as in the tests, it also
   * fails the job.
   */
  MemoryLedger.OverrunHandler reportingOverruns() {
    var reported = new AtomicBoolean();
    return (needed, reserved) -> {
      if (!reported.getAndSet(true)) {
        overruns.incrementAndGet();
        LOG.warn(
            "A job holds {}, and reserved only {}",
            needed,
            reserved,
            new IllegalStateException("Allocated here"));
      }
      assert false : "A job holds " + needed + ", and reserved only " + reserved;
    };
  }

  /**
   * Takes a change in a job's bytes off the heap. It is synchronised so that the listener's last
   * value is the current one.
   */
  synchronized void offHeapChanged(long bytes) {
    freeOffHeap -= bytes;
    freeMemory.accept(freeOffHeap);
  }

  /** How many jobs have held more memory than they reserved. */
  long overruns() {
    return overruns.get();
  }
}
