package dev.defocus.work;

import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * Counts the memory that one job holds, and reports when that exceeds its reservation.
 *
 * <p>Code that allocates in proportion to its input calls {@link #charge} first. The ledger is
 * bound to the job's threads as a scoped value, so it need not be passed down. Outside a job, a
 * charge does nothing.
 */
public final class MemoryLedger {
  private static final ScopedValue<MemoryLedger> CURRENT = ScopedValue.newInstance();

  /**
   * How far a step may exceed its estimate, so that estimates need not count headers and tables.
   */
  private static final Footprint STEP_MARGIN = new Footprint(64 << 10, 64 << 10);

  /**
   * What happens when a job would hold more than it reserved. If it throws, nothing is allocated.
   */
  @FunctionalInterface
  public interface OverrunHandler {
    void accept(Footprint needed, Footprint reserved);
  }

  /** Memory that is counted until this is closed, or else until its ledger ends. */
  public interface Charge extends AutoCloseable {
    @Override
    void close();
  }

  private final Footprint reserved;
  private final OverrunHandler overrun;
  private final LongConsumer offHeapChanged;
  private Footprint held = Footprint.NONE;
  private Footprint peak = Footprint.NONE;
  private boolean ended;

  private MemoryLedger(Footprint reserved, OverrunHandler overrun, LongConsumer offHeapChanged) {
    this.reserved = reserved;
    this.overrun = overrun;
    this.offHeapChanged = offHeapChanged;
  }

  /**
   * Runs a job under a ledger of its own.
   *
   * @param offHeapChanged takes each change in the job's bytes off the heap, before they are
   *     allocated or after they are freed
   */
  public static <T, E extends Exception> T call(
      Footprint reserved,
      OverrunHandler overrun,
      LongConsumer offHeapChanged,
      ScopedValue.CallableOp<T, E> job)
      throws E {
    var ledger = new MemoryLedger(reserved, overrun, offHeapChanged);
    try {
      return ScopedValue.where(CURRENT, ledger).call(job);
    } finally {
      ledger.end();
    }
  }

  /**
   * Runs one step of the current job, which is charged the step's whole estimate meanwhile. That
   * covers what a native library allocates unseen. The step's own charges must fit the estimate,
   * and end with the step.
   */
  public static <E extends Exception> void step(Footprint estimate, Step<E> step) throws E {
    if (!CURRENT.isBound()) {
      step.run();
      return;
    }
    try (var _ = charge(estimate)) {
      call(
          estimate.plus(STEP_MARGIN),
          CURRENT.get().overrun,
          _ -> {},
          () -> {
            step.run();
            return estimate;
          });
    }
  }

  /** A part of a job that has an estimate of its own. */
  @FunctionalInterface
  public interface Step<E extends Exception> {
    void run() throws E;
  }

  /** Counts memory that the current job is about to allocate. */
  public static Charge charge(Footprint memory) {
    if (!CURRENT.isBound()) {
      return () -> {};
    }
    MemoryLedger ledger = CURRENT.get();
    ledger.add(memory);
    return () -> ledger.refund(memory);
  }

  /** Counts bytes of heap that the current job keeps until it, or its current step, ends. */
  public static void keep(long heapBytes) {
    var _ = charge(Footprint.heap(heapBytes));
  }

  /**
   * Runs a task, and then refunds the heap that it has kept, for a loop that would otherwise add up
   * what each of its turns drops. No other thread of the job may charge meanwhile.
   */
  public static <T> T briefly(Supplier<T> task) {
    long before = held().heap();
    T result = task.get();
    if (CURRENT.isBound()) {
      CURRENT.get().refund(Footprint.heap(held().heap() - before));
    }
    return result;
  }

  /** What the current job or step holds now. */
  public static Footprint held() {
    return CURRENT.isBound() ? CURRENT.get().balance() : Footprint.NONE;
  }

  /** The most that the current job or step has held so far. */
  public static Footprint mostHeld() {
    return CURRENT.isBound() ? CURRENT.get().peak() : Footprint.NONE;
  }

  /** Wraps a task so that it charges the calling thread's ledger, whichever thread runs it. */
  static Runnable inherited(Runnable task) {
    if (!CURRENT.isBound()) {
      return task;
    }
    MemoryLedger ledger = CURRENT.get();
    return () -> ScopedValue.where(CURRENT, ledger).run(task);
  }

  private synchronized Footprint balance() {
    return held;
  }

  private synchronized Footprint peak() {
    return peak;
  }

  private synchronized void add(Footprint memory) {
    Footprint needed = held.plus(memory);
    if (!needed.fitsIn(reserved)) {
      overrun.accept(needed, reserved);
    }
    peak = peak.max(needed);
    setBalance(needed);
  }

  private synchronized void refund(Footprint memory) {
    if (!ended) {
      setBalance(held.minus(memory));
    }
  }

  private synchronized void end() {
    setBalance(Footprint.NONE);
    ended = true;
  }

  private void setBalance(Footprint balance) {
    long change = balance.offHeap() - held.offHeap();
    held = balance;
    if (change != 0) {
      offHeapChanged.accept(change);
    }
  }
}
