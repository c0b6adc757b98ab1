package dev.defocus.work;

import java.util.concurrent.Executor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The job's own thread works through its tasks, and the pool's threads join in when they are free.
 * A job therefore never waits for a thread that is busy with another job.
 */
final class SharedWorkers implements Workers {
  private final Executor executor;
  private final int threads;
  private final Runnable checkpoint;

  SharedWorkers(Executor executor, int threads, Runnable checkpoint) {
    this.executor = executor;
    this.threads = threads;
    this.checkpoint = checkpoint;
  }

  @Override
  public int threads() {
    return threads;
  }

  @Override
  public Workers atMost(int most) {
    return new SharedWorkers(executor, Math.min(threads, most), checkpoint);
  }

  @Override
  public void checkpoint() {
    checkpoint.run();
  }

  @Override
  public void forEach(int count, IntConsumer task) {
    var next = new AtomicInteger();
    var finished = new Semaphore(0);
    var failure = new AtomicReference<@Nullable Throwable>();
    Runnable drain =
        () -> {
          for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
            try {
              if (failure.get() == null) {
                checkpoint.run();
                task.accept(index);
              }
            } catch (RuntimeException | Error e) {
              failure.compareAndSet(null, e);
            } finally {
              finished.release();
            }
          }
        };
    for (int thread = 1; thread < Math.min(threads, count); thread++) {
      executor.execute(MemoryLedger.inherited(() -> Checkpoint.run(checkpoint, drain)));
    }
    drain.run();
    // Tasks write to memory that the caller frees, so even an interrupt must wait for them.
    finished.acquireUninterruptibly(count);
    switch (failure.get()) {
      case null -> {}
      case Error e -> throw e;
      case Throwable e -> throw (RuntimeException) e;
    }
  }
}
