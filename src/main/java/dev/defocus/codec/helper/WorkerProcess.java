package dev.defocus.codec.helper;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One helper as the service sees it. One thread uses it at a time, but any may end it. */
final class WorkerProcess implements AutoCloseable {

  private static final Logger LOG = LoggerFactory.getLogger(WorkerProcess.class);
  private static final Pattern ANONYMOUS_MEMORY = Pattern.compile("RssAnon:\\s*(\\d+) kB");

  private final SocketFile socket;
  private final ServerSocketChannel listener;
  private final Process process;
  private @Nullable MessageChannel link;
  private int requests;

  private WorkerProcess(SocketFile socket, ServerSocketChannel listener, Process process) {
    this.socket = socket;
    this.listener = listener;
    this.process = process;
  }

  /** Returns at once, while it is still starting. */
  static WorkerProcess start(Class<?> main) throws IOException {
    SocketFile socket = SocketFile.create();
    var listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      listener.bind(socket.address()).configureBlocking(false);
      return new WorkerProcess(socket, listener, WorkerCommand.start(main, socket.path()));
    } catch (IOException | RuntimeException e) {
      listener.close();
      socket.remove();
      throw e;
    }
  }

  /** For one more errand. It waits if the helper is still starting. */
  MessageChannel channel(Runnable watchdog) throws IOException {
    requests++;
    while (link == null) {
      watchdog.run();
      if (!process.isAlive()) {
        throw new IOException("It ended before it was ready");
      }
      SocketChannel accepted = listener.accept();
      if (accepted == null) {
        LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
      } else {
        link = new MessageChannel(accepted);
        listener.close();
      }
    }
    return link;
  }

  boolean hasStarted() {
    return link != null;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  int requests() {
    return requests;
  }

  /** The memory that is its alone, or 0 where this is not Linux. */
  long residentBytes() {
    try {
      Matcher found =
          ANONYMOUS_MEMORY.matcher(Files.readString(Path.of("/proc/" + process.pid(), "status")));
      return found.find() ? 1024 * Long.parseLong(found.group(1)) : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  /** How it ended, once its socket has closed. Nothing if it lives on. */
  OptionalInt exitStatus() {
    try {
      return process.waitFor(Duration.ofSeconds(1))
          ? OptionalInt.of(process.exitValue())
          : OptionalInt.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return OptionalInt.empty();
    }
  }

  /** Ends it from another thread than its user's. */
  void kill() {
    process.destroyForcibly();
  }

  /** Ends it, and waits until its memory is free. */
  @Override
  public void close() {
    kill();
    exitStatus();
    try (listener;
        var _ = link) {
      socket.remove();
    } catch (IOException e) {
      LOG.warn("The socket of a helper could not be removed", e);
    }
  }
}
