package dev.defocus.process;

import dev.defocus.diagnostics.RequestException;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.Serializable;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One request to a worker process.
 *
 * @param message a record that tells the worker's {@link WorkerLoop.Handler} what to do
 * @param data the bytes to work on
 * @param expectedBytes the memory that the work should take, besides the worker's own
 */
public record WorkerCall(Serializable message, MemorySegment data, long expectedBytes) {
  private static final Logger LOG = LoggerFactory.getLogger(WorkerCall.class);

  /** The exit statuses after SIGHUP, SIGINT, SIGKILL and SIGTERM. */
  private static final Set<Integer> KILLED_STATUSES = Set.of(129, 130, 137, 143);

  /** The exit status of a JVM whose heap ran out. Only our own code uses that heap. */
  private static final int OUT_OF_HEAP_STATUS = 3;

  /** Takes each of the worker's replies, and reads from the channel any bytes that follow it. */
  @FunctionalInterface
  public interface Receiver {
    void accept(Object reply, MessageChannel channel) throws IOException;
  }

  /** Gives the error for a reply by which the worker refuses the request. */
  @FunctionalInterface
  public interface Refusals {
    Optional<RequestException> of(Object reply);
  }

  /**
   * Sends the request to a worker of the pool, and returns after its last reply.
   *
   * @throws WorkerLostException if the worker does not live to finish it
   */
  public void run(ProcessPool pool, Workers workers, Refusals refusals, Receiver receiver) {
    workers.checkpoint();
    WorkerProcess worker = take(pool);
    var watchdog = new Watchdog(worker, pool.workerBytes() + expectedBytes, workers::checkpoint);
    Optional<? extends RuntimeException> failure;
    try {
      MessageChannel channel = worker.connect(watchdog);
      channel.send(new Protocol.Request(message, data.byteSize(), workers.threads()));
      channel.write(data);
      failure = receiveAll(channel, refusals, receiver);
    } catch (IOException e) {
      OptionalInt status = worker.exitStatus();
      pool.discard(worker);
      throw explain(worker.hasStarted(), status, e);
    } catch (RuntimeException | Error e) {
      pool.discard(worker);
      throw e;
    }
    pool.giveBack(worker);
    watchdog.throwIfCancelled();
    if (failure.isPresent()) {
      throw failure.get();
    }
  }

  /** Reads on after a failure or a refusal too, so that the worker can be used again. */
  private static Optional<? extends RuntimeException> receiveAll(
      MessageChannel channel, Refusals refusals, Receiver receiver) throws IOException {
    Optional<? extends RuntimeException> failure = Optional.empty();
    while (true) {
      switch (channel.receive()) {
        case Protocol.Done _ -> {
          return failure;
        }
        case Protocol.Failed failed ->
            failure =
                Optional.of(
                    new IllegalStateException("In a worker process: " + failed.stackTrace()));
        case Object reply -> {
          Optional<RequestException> refusal = refusals.of(reply);
          if (refusal.isPresent()) {
            failure = refusal;
          } else {
            receiver.accept(reply, channel);
          }
        }
      }
    }
  }

  private static WorkerProcess take(ProcessPool pool) {
    try {
      return pool.take();
    } catch (IOException e) {
      throw new WorkerLostException(WorkerLostException.Reason.NOT_STARTED, e);
    }
  }

  private static RuntimeException explain(boolean started, OptionalInt status, IOException cause) {
    if (!started) {
      return new WorkerLostException(WorkerLostException.Reason.NOT_STARTED, cause);
    }
    if (status.isEmpty()) {
      return new IllegalStateException("A worker process sent what cannot be read", cause);
    }
    if (status.getAsInt() == OUT_OF_HEAP_STATUS) {
      return new IllegalStateException("A worker process ran out of Java heap", cause);
    }
    LOG.warn("A worker process ended with status {}", status.getAsInt());
    return new WorkerLostException(
        KILLED_STATUSES.contains(status.getAsInt())
            ? WorkerLostException.Reason.KILLED
            : WorkerLostException.Reason.CRASHED,
        cause);
  }
}
