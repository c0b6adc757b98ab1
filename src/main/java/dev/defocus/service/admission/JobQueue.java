package dev.defocus.service.admission;

import dev.defocus.diagnostics.RequestException;
import dev.defocus.work.Footprint;
import java.time.Duration;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/**
 * A bounded priority queue for a number of slots and a share of the memory. Shorter jobs go first,
 * but a long one is overtaken only by those that arrive within its own running time.
 */
final class JobQueue {
  /**
   * A modest speed for two cores, in multiply-adds a nanosecond. It sets the order and Retry-After.
   */
  private static final double PACE = 50;

  private static final int LONGEST_RETRY_SECONDS = 30;

  /** How often a waiting job checks whether it was cancelled, since nothing wakes it for that. */
  private static final Duration LONGEST_SLEEP = Duration.ofMillis(160);

  private record Waiter(long rank, long arrival, double work) {}

  /** A slot and memory, held until closed. */
  interface Ticket extends AutoCloseable {
    @Override
    void close();
  }

  private final int slots;
  private final int maxWaiting;
  private final Footprint capacity;
  private final long origin = System.nanoTime();
  private final NavigableSet<Waiter> queue =
      new TreeSet<>(Comparator.comparingLong(Waiter::rank).thenComparingLong(Waiter::arrival));
  private Footprint used = Footprint.NONE;
  private int running;
  private long arrivals;

  JobQueue(int slots, int maxWaiting, Footprint capacity) {
    this.slots = slots;
    this.maxWaiting = maxWaiting;
    this.capacity = capacity;
  }

  /**
   * Waits for a slot and the memory, which must be within the capacity.
   *
   * @param beforeWaiting runs if the job cannot start at once
   */
  synchronized Ticket enter(
      Footprint memory, double work, Deadline deadline, Runnable beforeWaiting) {
    var waiter = new Waiter(System.nanoTime() - origin + (long) (work / PACE), arrivals++, work);
    queue.add(waiter);
    try {
      if (queue.size() > maxWaiting && !mayStart(waiter, memory)) {
        throw busy("its queue is full");
      }
      while (!mayStart(waiter, memory)) {
        beforeWaiting.run();
        long nanosLeft = deadline.queueNanosLeft();
        if (nanosLeft <= 0) {
          throw busy("the job waited too long in its queue");
        }
        TimeUnit.NANOSECONDS.timedWait(this, Math.min(nanosLeft, LONGEST_SLEEP.toNanos()));
        deadline.checkCancelled();
      }
      running++;
      used = used.plus(memory);
      return () -> leave(memory);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw RequestException.shuttingDown();
    } finally {
      queue.remove(waiter);
      notifyAll();
    }
  }

  private boolean mayStart(Waiter waiter, Footprint memory) {
    return queue.first().equals(waiter) && running < slots && used.plus(memory).fitsIn(capacity);
  }

  private synchronized void leave(Footprint memory) {
    running--;
    used = used.minus(memory);
    notifyAll();
  }

  /** The refusal tells the caller to come back when about half of the queue has gone. */
  private RequestException busy(String cause) {
    double seconds = queue.stream().mapToDouble(Waiter::work).sum() / PACE / 1e9 / 2;
    return RequestException.busy(
        cause, Duration.ofSeconds(Math.clamp(Math.round(seconds), 1, LONGEST_RETRY_SECONDS)));
  }

  Footprint capacity() {
    return capacity;
  }

  synchronized int waiting() {
    return queue.size();
  }

  synchronized int running() {
    return running;
  }

  synchronized Footprint used() {
    return used;
  }
}
