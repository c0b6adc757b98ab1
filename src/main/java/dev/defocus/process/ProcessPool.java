package dev.defocus.process;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * The worker processes of one kind. A job never waits for a worker: its reservation includes the
 * memory of one, so a new one can always be started. Idle workers are kept while there is memory
 * for them.
 */
public final class ProcessPool implements AutoCloseable {
  /**
   * When a worker is retired. Each limit bounds how long a leak or a corrupt native heap can last.
   *
   * @param bytes the resident memory that a worker may hold between requests
   */
  public record Retirement(long bytes, int requests, Duration idle) {}

  private record Idle(WorkerProcess worker, long sinceNanos) {}

  private final Class<?> main;
  private final List<String> javaOptions;
  private final Retirement retirement;
  private final ScheduledExecutorService sweeper =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().daemon().name("defocus-process-pool").factory());

  /** The idle workers, with the last used first, so that those not needed reach the idle limit. */
  private final Deque<Idle> idle = new ArrayDeque<>();

  private final Set<WorkerProcess> busy = new HashSet<>();

  /** Every worker that may still run, including one that another thread is about to retire. */
  private final Set<WorkerProcess> started = new HashSet<>();

  private long mostAlive = Long.MAX_VALUE;
  private long lost;
  private volatile Runnable onTake = () -> {};

  /** {@code main} is a class whose main method calls {@link WorkerLoop#serve}. */
  public ProcessPool(Class<?> main, Retirement retirement) {
    this(main, List.of(), retirement);
  }

  public ProcessPool(Class<?> main, List<String> javaOptions, Retirement retirement) {
    this.main = main;
    this.javaOptions = javaOptions;
    this.retirement = retirement;
    long period = retirement.idle().toNanos() / 4;
    var _ = sweeper.scheduleWithFixedDelay(this::sweep, period, period, TimeUnit.NANOSECONDS);
  }

  /** The memory to reserve for one worker, besides what its work takes. */
  public long workerBytes() {
    return retirement.bytes();
  }

  /** Lends a worker, which must then be passed to {@link #giveBack} or {@link #discard}. */
  WorkerProcess take() throws IOException {
    sweep();
    WorkerProcess worker;
    synchronized (this) {
      worker = idle.isEmpty() ? start() : idle.removeFirst().worker();
      busy.add(worker);
    }
    onTake.run();
    return worker;
  }

  /** Sets what is run whenever a worker has become busy, outside this pool's lock. */
  void onTake(Runnable listener) {
    onTake = listener;
  }

  synchronized long busyBytes() {
    return busy.size() * workerBytes();
  }

  private synchronized WorkerProcess start() throws IOException {
    if (sweeper.isShutdown()) {
      throw new IOException("The pool is closed");
    }
    started.removeIf(worker -> !worker.isAlive());
    WorkerProcess worker = WorkerProcess.start(main, javaOptions);
    started.add(worker);
    return worker;
  }

  void giveBack(WorkerProcess worker) {
    boolean retires =
        worker.requests() >= retirement.requests() || worker.residentBytes() > retirement.bytes();
    if (retires) {
      worker.close();
    }
    synchronized (this) {
      busy.remove(worker);
      if (!retires) {
        idle.addFirst(new Idle(worker, System.nanoTime()));
      } else if (idle.isEmpty() && busy.size() < mostAlive) {
        startReplacement();
      }
    }
    sweep();
  }

  /** Starts a worker ahead of need, so that steady work does not wait after each retirement. */
  private void startReplacement() {
    try {
      idle.addFirst(new Idle(start(), System.nanoTime()));
    } catch (IOException e) {
      // The next request tries again, and reports the failure.
    }
  }

  /** Ends a worker that died, or was left in the middle of a request, and counts it as lost. */
  void discard(WorkerProcess worker) {
    worker.close();
    synchronized (this) {
      busy.remove(worker);
      lost++;
    }
  }

  /** Retires idle workers, now and later, until all workers together fit in so many bytes. */
  public void keepWithin(long bytes) {
    synchronized (this) {
      mostAlive = sweeper.isShutdown() ? 0 : bytes / retirement.bytes();
    }
    sweep();
  }

  private void sweep() {
    List<WorkerProcess> retired = new ArrayList<>();
    synchronized (this) {
      long kept = busy.size();
      for (Iterator<Idle> each = idle.iterator(); each.hasNext(); ) {
        Idle next = each.next();
        boolean fresh = System.nanoTime() - next.sinceNanos() < retirement.idle().toNanos();
        if (fresh && next.worker().isAlive() && kept < mostAlive) {
          kept++;
        } else {
          each.remove();
          retired.add(next.worker());
        }
      }
    }
    retired.forEach(WorkerProcess::close);
  }

  public synchronized int alive() {
    return idle.size() + busy.size();
  }

  /** How many workers have died or been killed in the middle of a request. */
  public synchronized long lost() {
    return lost;
  }

  @Override
  public void close() {
    sweeper.close();
    keepWithin(0);
    synchronized (this) {
      started.forEach(WorkerProcess::end);
    }
  }
}
