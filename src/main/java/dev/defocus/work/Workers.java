package dev.defocus.work;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** The threads that one job may use. */
public interface Workers {
  /** The calling thread alone, with no deadline. */
  Workers SERIAL = serial(() -> {});

  /** How many tasks may run at once. */
  int threads();

  /**
   * Runs tasks 0 to {@code count - 1} in any order. None is running once this returns or throws.
   */
  void forEach(int count, IntConsumer task);

  /**
   * These workers with no more than so many threads, for tasks whose memory is counted for so many.
   */
  Workers atMost(int threads);

  /** Throws if the job must stop. Long tasks call it every few milliseconds. */
  void checkpoint();

  /** The results of tasks 0 to {@code count - 1}, in that order. */
  default <T> List<T> map(int count, IntFunction<T> task) {
    var results = new AtomicReferenceArray<T>(count);
    forEach(count, index -> results.set(index, task.apply(index)));
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  /** Runs the task for every row, handing rows to threads a few at a time. */
  default void forEachRow(int rows, IntConsumer task) {
    int batch = 16;
    forEach(
        Math.ceilDiv(rows, batch),
        index -> {
          for (int row = index * batch; row < Math.min(rows, (index + 1) * batch); row++) {
            task.accept(row);
          }
        });
  }

  /**
   * Returns what a task makes, once another thread, if one is free, has done the side task
   * meanwhile.
   */
  default <T> T alongside(Runnable sideTask, Supplier<T> task) {
    var made = new AtomicReference<T>();
    List<Runnable> both = List.of(() -> made.set(task.get()), sideTask);
    forEach(both.size(), i -> both.get(i).run());
    return requireNonNull(made.get());
  }

  /** The calling thread alone. */
  static Workers serial(Runnable checkpoint) {
    return new SharedWorkers(Runnable::run, 1, checkpoint);
  }
}
