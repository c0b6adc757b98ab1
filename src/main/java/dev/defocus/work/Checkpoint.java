package dev.defocus.work;

/**
 * Stops work that is done deep within a job and on one thread, such as planning or reading a
 * header, where no {@link Workers} are at hand.
 */
public final class Checkpoint {

  private static final ScopedValue<Runnable> OF_THE_JOB = ScopedValue.newInstance();

  private Checkpoint() {}

  /** Runs a task in which {@link #pass} runs this checkpoint. */
  public static <T, E extends Exception> T call(
      Runnable checkpoint, ScopedValue.CallableOp<T, E> task) throws E {
    return ScopedValue.where(OF_THE_JOB, checkpoint).call(task);
  }

  static void run(Runnable checkpoint, Runnable task) {
    ScopedValue.where(OF_THE_JOB, checkpoint).run(task);
  }

  /** Throws if this thread's job must stop. Outside a job it does nothing. */
  public static void pass() {
    if (OF_THE_JOB.isBound()) {
      OF_THE_JOB.get().run();
    }
  }
}
