package dev.defocus.codec.jxl;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.defocus.codec.ffi.Callbacks;
import dev.defocus.codec.ffi.NativeLibrary;
import dev.defocus.work.Workers;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.util.concurrent.atomic.AtomicInteger;

/** Runs libjxl's parallel loops on a job's own threads, which also lets its deadline stop them. */
final class JxlRunner {
  private static final int FAILED = -1;

  /** Each thread has buffers of its own in the library. */
  private static final int MOST_THREADS = 8;

  private static final FunctionDescriptor RUNNER =
      FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS, ADDRESS, JAVA_INT, JAVA_INT);
  private static final NativeLibrary.Call START =
      NativeLibrary.pointer(FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_LONG));
  private static final NativeLibrary.Call STEP =
      NativeLibrary.pointer(FunctionDescriptor.ofVoid(ADDRESS, JAVA_INT, JAVA_LONG));

  private JxlRunner() {}

  /** A {@code JxlParallelRunner}. */
  static MemorySegment on(Workers workers, Callbacks callbacks) {
    return callbacks.of(
        RUNNER,
        FAILED,
        given -> run(workers, given[1], given[2], given[3], (int) given[4], (int) given[5]));
  }

  private static int run(
      Workers workers, Object state, Object start, Object step, int from, int to) {
    int threads = Math.clamp((long) to - from, 1, Math.min(MOST_THREADS, workers.threads()));
    int status = START.asInt(start, state, (long) threads);
    if (status == 0) {
      var next = new AtomicInteger(from);
      workers.forEach(
          threads,
          thread -> {
            for (int task = next.getAndIncrement(); task < to; task = next.getAndIncrement()) {
              workers.checkpoint();
              STEP.run(step, state, task, (long) thread);
            }
          });
    }
    return status;
  }
}
