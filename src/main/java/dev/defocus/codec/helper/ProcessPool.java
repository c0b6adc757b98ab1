package dev.defocus.codec.helper;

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
 * The helpers that are alive. A job never waits for one: it was admitted with the memory for one,
 * so there are never more than jobs may run. Idle ones live in memory that no job has reserved.
 */
public final class ProcessPool implements AutoCloseable {

  /** What a helper holds between errands, with room to spare. */
  public static final long WORKER_BYTES = 80L << 20;

  /** When a helper is retired. Either bounds how long a leak or a corrupt heap can live. */
  public record Retirement(int requests, Duration idle) {}

  private record Idle(WorkerProcess worker, long sinceNanos) {}

  private final Class<?> main;
  private final Retirement retirement;
  private final ScheduledExecutorService sweeper =
      Executors.newSingleThreadScheduledExecutor(
          Thread.ofPlatform().daemon().name("defocus-helpers").factory());

  /** The last used comes first, so that those not needed grow old. */
  private final Deque<Idle> idle = new ArrayDeque<>();

  private final Set<WorkerProcess> busy = new HashSet<>();
  private long mostIdle = Long.MAX_VALUE;
  private long lost;

  /** {@code main} is a class whose main method calls {@link CodecWorker#serve}. */
  public ProcessPool(Class<?> main, Retirement retirement) {
    this.main = main;
    this.retirement = retirement;
    long period = retirement.idle().toNanos() / 4;
    var _ = sweeper.scheduleWithFixedDelay(this::sweep, period, period, TimeUnit.NANOSECONDS);
  }

  /** It must be handed to {@link #giveBack} or {@link #lose}. */
  WorkerProcess take() throws IOException {
    sweep();
    synchronized (this) {
      WorkerProcess worker =
          idle.isEmpty() ? WorkerProcess.start(main) : idle.removeFirst().worker();
      busy.add(worker);
      return worker;
    }
  }

  void giveBack(WorkerProcess worker) {
    boolean worn =
        worker.requests() >= retirement.requests() || worker.residentBytes() > WORKER_BYTES;
    if (worn) {
      worker.close();
    }
    synchronized (this) {
      busy.remove(worker);
      if (!worn) {
        idle.addFirst(new Idle(worker, System.nanoTime()));
      } else if (idle.isEmpty() && mostIdle > 0) {
        startSuccessor();
      }
    }
    sweep();
  }

  /** So that steady work does not wait for a start each time that a helper retires. */
  private void startSuccessor() {
    try {
      idle.addFirst(new Idle(WorkerProcess.start(main), System.nanoTime()));
    } catch (IOException e) {
      // The next errand tries again, and reports it.
    }
  }

  /** For one that died, or was left in the middle of an errand. */
  void lose(WorkerProcess worker) {
    worker.close();
    synchronized (this) {
      busy.remove(worker);
      lost++;
    }
  }

  /** Retires those idle ones that this much memory cannot hold, now and from now on. */
  public void keepIdleWithin(long bytes) {
    synchronized (this) {
      mostIdle = sweeper.isShutdown() ? 0 : bytes / WORKER_BYTES;
    }
    sweep();
  }

  private void sweep() {
    List<WorkerProcess> retired = new ArrayList<>();
    synchronized (this) {
      long kept = 0;
      for (Iterator<Idle> each = idle.iterator(); each.hasNext(); ) {
        Idle next = each.next();
        boolean fresh = System.nanoTime() - next.sinceNanos() < retirement.idle().toNanos();
        if (fresh && next.worker().isAlive() && kept < mostIdle) {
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

  /** How many have died or been ended in the middle of an errand. */
  public synchronized long lost() {
    return lost;
  }

  @Override
  public void close() {
    sweeper.close();
    keepIdleWithin(0);
    synchronized (this) {
      busy.forEach(WorkerProcess::kill);
    }
  }
}
