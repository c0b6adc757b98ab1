package dev.defocus.work;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** The threads that all jobs share. */
public final class WorkerPool implements AutoCloseable {
  private final int threads;
  private final ExecutorService executor;

  /** A pool that lets each job use this many threads, its own included. */
  public WorkerPool(int threads) {
    this.threads = threads;
    this.executor =
        Executors.newFixedThreadPool(
            Math.max(1, threads - 1),
            Thread.ofPlatform().daemon().name("defocus-worker-", 1).factory());
  }

  public int threads() {
    return threads;
  }

  /** Workers for one job, which stops when {@code checkpoint} throws. */
  public Workers workers(Runnable checkpoint) {
    return new SharedWorkers(executor, threads, checkpoint);
  }

  @Override
  public void close() {
    executor.close();
  }
}
