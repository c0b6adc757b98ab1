package dev.defocus.web.request;

import dev.defocus.diagnostics.RequestException;
import dev.defocus.service.Spool;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Service;

/**
 * Counts the requests in progress, from their first byte to their answer's last, and the bytes that
 * they have spooled.
 */
@Service
public class ActiveRequests {
  private static final Duration SOON = Duration.ofSeconds(1);

  private final UploadLimits limits;
  private int requests;
  private long spooled;
  private boolean closed;

  ActiveRequests(UploadLimits limits) {
    this.limits = limits;
  }

  /** Counts a new request. Throws if there are too many, or the service is shutting down. */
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
  public synchronized void close(Duration longest) throws InterruptedException {
    closed = true;
    long end = System.nanoTime() + longest.toNanos();
    while (requests > 0 && end - System.nanoTime() > 0) {
      TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
    }
  }

  public synchronized int requests() {
    return requests;
  }

  public synchronized long spooled() {
    return spooled;
  }

  /** One request in progress. */
  public final class Slot implements AutoCloseable {
    private long bytes;

    private Slot() {}

    /** Counts more bytes of the upload, or throws if the spool limit would be exceeded. */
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

    /**
     * Sends a spooled answer, and counts it in place of the upload meanwhile. It may exceed the
     * limit on spooled bytes, since finished work is never refused.
     */
    public void send(Spool answer, HttpServletResponse response) throws IOException {
      answer.flush();
      count(answer.size());
      response.setContentLengthLong(answer.size());
      answer.stream().transferTo(response.getOutputStream());
    }

    private void count(long size) {
      synchronized (ActiveRequests.this) {
        spooled += size - bytes;
        bytes = size;
      }
    }

    private void release() {
      count(0);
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
