package dev.defocus.process;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The service's handle on one worker process. One thread uses it at a time, but any may kill it.
 */
final class WorkerProcess implements AutoCloseable {

  private static final Logger LOG = LoggerFactory.getLogger(WorkerProcess.class);
  private static final Pattern ANONYMOUS_MEMORY = Pattern.compile("RssAnon:\\s*(\\d+) kB");

  private final SocketFile socket;
  private final ServerSocketChannel listener;
  private final Process process;
  private @Nullable MessageChannel channel;
  private int requests;

  private WorkerProcess(SocketFile socket, ServerSocketChannel listener, Process process) {
    this.socket = socket;
    this.listener = listener;
    this.process = process;
  }

  /** Starts a worker, and returns without waiting for it to be ready. */
  static WorkerProcess start(Class<?> main, List<String> options) throws IOException {
    SocketFile socket = SocketFile.create();
    var listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
    try {
      listener.bind(socket.address()).configureBlocking(false);
      return new WorkerProcess(socket, listener, WorkerCommand.start(main, options, socket));
    } catch (IOException | RuntimeException e) {
      listener.close();
      socket.remove();
      throw e;
    }
  }

  /** Gives the channel for one more request, after waiting for a new worker to connect. */
  MessageChannel connect(Runnable watchdog) throws IOException {
    requests++;
    while (channel == null) {
      watchdog.run();
      if (!process.isAlive()) {
        throw new IOException("It ended before it was ready");
      }
      SocketChannel accepted = listener.accept();
      if (accepted == null) {
        LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
      } else {
        channel = new MessageChannel(accepted);
        listener.close();
      }
    }
    channel.setWatchdog(watchdog);
    return channel;
  }

  boolean hasStarted() {
    return channel != null;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  int requests() {
    return requests;
  }

  /** The worker's resident memory without shared files, or 0 where this is not Linux. */
  long residentBytes() {
    try {
      Matcher found =
          ANONYMOUS_MEMORY.matcher(Files.readString(Path.of("/proc/" + process.pid(), "status")));
      return found.find() ? 1024 * Long.parseLong(found.group(1)) : 0;
    } catch (IOException e) {
      return 0;
    }
  }

  /** Waits up to a second for the worker's exit status. It is empty if the worker lives on. */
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

  /** Kills the worker without waiting. Any thread may call this. */
  void kill() {
    process.destroyForcibly();
  }

  /** Kills the worker, waits for its exit and removes its socket. Any thread may call this. */
  void end() {
    kill();
    exitStatus();
    try {
      socket.remove();
    } catch (IOException e) {
      LOG.warn("The socket of a worker process could not be removed", e);
    }
  }

  /** Ends the worker, whose memory is then free, and closes the connection to it. */
  @Override
  public void close() {
    try (listener;
        var _ = channel) {
      end();
    } catch (IOException e) {
      LOG.warn("The socket of a worker process could not be closed", e);
    }
  }
}
