package dev.defocus.web;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jakarta.servlet.http.HttpServletRequest;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.apache.coyote.Processor;
import org.apache.coyote.http11.Http11NioProtocol;
import org.apache.coyote.http11.Http11Processor;
import org.apache.tomcat.util.net.AbstractEndpoint;
import org.apache.tomcat.util.net.SocketWrapperBase;

/**
 * Tells whether the client of a request in progress has left. The servlet API shows that only when
 * an answer cannot be written, so this looks at the socket while the server leaves it alone.
 */
final class ClientConnection {

  private static final ScopedValue<SocketWrapperBase<?>> SOCKET = ScopedValue.newInstance();

  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(150);

  /**
   * How many interim answers are sent, which is enough for a reset to come back even through a
   * proxy.
   */
  private static final int MOST_PROBES = 6;

  private static final byte[] PROBE = "HTTP/1.1 100 \r\n\r\n".getBytes(US_ASCII);

  private final SocketWrapperBase<?> socket;
  private final boolean takesInterimAnswers;
  private final Lock looking = new ReentrantLock();
  private volatile long lookedAt = System.nanoTime();
  private volatile boolean left;
  private int probes;

  private ClientConnection(SocketWrapperBase<?> socket, boolean takesInterimAnswers) {
    this.socket = socket;
    this.takesInterimAnswers = takesInterimAnswers;
  }

  /**
   * A test of whether the client has left. Call it only between the end of the request's body and
   * the start of its answer.
   */
  static BooleanSupplier hasLeft(HttpServletRequest request) {
    return SOCKET.isBound()
        ? new ClientConnection(SOCKET.get(), request.getProtocol().equals("HTTP/1.1"))::hasLeft
        : () -> false;
  }

  private boolean hasLeft() {
    if (isDue() && looking.tryLock()) {
      try {
        if (isDue()) {
          lookedAt = System.nanoTime();
          left = hasStoppedSending() && !mayStillListen();
        }
      } catch (IOException reset) {
        left = true;
      } finally {
        looking.unlock();
      }
    }
    return left;
  }

  private boolean isDue() {
    return !left && System.nanoTime() - lookedAt > BETWEEN_LOOKS.toNanos();
  }

  private boolean hasStoppedSending() throws IOException {
    byte[] next = new byte[1];
    try {
      int count = socket.read(false, next, 0, 1);
      if (count > 0) {
        // The byte belongs to the connection's next request, so it is put back.
        socket.unRead(ByteBuffer.wrap(next));
      }
      return count < 0;
    } catch (EOFException end) {
      return true;
    }
  }

  /**
   * Tells a client that closed only its sending half from one that is gone, by writing interim
   * answers to it. HTTP/1.0 has none, so such a client counts as gone after the same time.
   */
  private boolean mayStillListen() throws IOException {
    if (++probes > MOST_PROBES) {
      return takesInterimAnswers;
    }
    if (takesInterimAnswers) {
      // The write does not block, since a queue's lock may be held and the client may not be
      // reading.
      socket.write(false, PROBE, 0, PROBE.length);
      socket.flush(false);
    }
    return true;
  }

  /** Tomcat's usual protocol, which also lets a request's thread find its socket. */
  public static final class Protocol extends Http11NioProtocol {

    @Override
    protected Processor createProcessor() {
      return new Http11Processor(this, adapter) {
        @Override
        public AbstractEndpoint.Handler.SocketState service(SocketWrapperBase<?> socket)
            throws IOException {
          return ScopedValue.where(SOCKET, socket).call(() -> super.service(socket));
        }
      };
    }
  }
}
