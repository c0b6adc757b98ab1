package dev.defocus.service;

import dev.defocus.service.job.Limits;
import dev.defocus.service.job.RequestException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Service;

/** Counts uploads from their first byte to their last, and the files that they keep. */
@Service
public class ActiveRequests {
  private static final Duration SOON = Duration.ofSeconds(1);

  private final Limits limits;
  private int requests;
  private long spooled;
  private boolean closed;

  ActiveRequests(Limits limits) {
    this.limits = limits;
  }

  /** Lets a request in, or throws. */
  public synchronized Slot open() {
    if (closed) {
      throw RequestException.shuttingDown();
    }
    if (requests >= limits.maxUploads()) {
      throw RequestException.busy("too many requests are in progress", SOON);
    }
    requests++;
    return new Slot();
  }

  /** Refuses new requests, and waits for those in progress. */
  synchronized void close(Duration longest) throws InterruptedException {
    closed = true;
    long end = System.nanoTime() + longest.toNanos();
    while (requests > 0 && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
  }

  synchronized int requests() {
    return requests;
  }

  synchronized long spooled() {
    return spooled;
  }

  /** One request in progress. */
  public final class Slot implements AutoCloseable {
    private long bytes;

    private Slot() {}

    /** Counts more of the upload, or throws if there is no room to keep it. */
    public void receive(long more) {
      synchronized (ActiveRequests.this) {
        if (spooled + more > limits.maxSpoolSize().toBytes()) {
          release();
          throw RequestException.busy("its space for uploads is full", SOON);
        }
        bytes += more;
        spooled += more;
      }
    }

    /** Counts the answer in place of the upload. Work that is done is never refused. */
    public void answer(long size) {
      synchronized (ActiveRequests.this) {
        spooled += size - bytes;
        bytes = size;
      }
    }

    private void release() {
      answer(0);
    }

    @Override
    public void close() {
      synchronized (ActiveRequests.this) {
        release();
        requests--;
        ActiveRequests.this.notifyAll();
      }
    }
  }
}
