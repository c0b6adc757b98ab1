package dev.defocus.process;

import dev.defocus.image.PixelStore;
import dev.defocus.work.WorkerPool;
import dev.defocus.work.Workers;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringWriter;
import java.lang.foreign.MemorySegment;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;

/** The main loop of a worker process, which answers one request after another. */
public final class WorkerLoop {
  /** The work that a kind of worker does. */
  @FunctionalInterface
  public interface Handler {
    /** Answers one {@link WorkerCall}. The data is freed when this returns. */
    void handle(Serializable message, MemorySegment data, MessageChannel replies, Workers workers)
        throws IOException;
  }

  private WorkerLoop() {}

  /**
   * Runs until the service is gone. The arguments are those of the worker's main method. This
   * removes the worker's temporary folder, so a library that unpacks itself must be loaded first.
   */
  public static void serve(String[] arguments, Handler handler) throws IOException {
    var socket = new SocketFile(Path.of(arguments[0]));
    SocketChannel connection;
    try {
      connection = SocketChannel.open(socket.address());
    } finally {
      remove(socket);
    }
    WorkerSetup.apply();
    var channel = new MessageChannel(connection);
    while (true) {
      answer((Protocol.Request) channel.receive(), handler, channel);
      WorkerSetup.returnFreedMemory();
      channel.send(new Protocol.Done());
    }
  }

  private static void remove(SocketFile socket) {
    try {
      socket.remove();
    } catch (IOException inUse) {
      // Windows keeps a library that is loaded. The service removes it once this worker has ended.
    }
  }

  private static void answer(Protocol.Request request, Handler handler, MessageChannel channel)
      throws IOException {
    try (var store = new PixelStore();
        var threads = new WorkerPool(request.threads())) {
      MemorySegment data = store.allocate(request.bytes());
      channel.read(data);
      try {
        // A worker needs no checkpoint, since the service cancels it by ending the process.
        handler.handle(request.message(), data, channel, threads.workers(() -> {}));
      } catch (RuntimeException | Error e) {
        // An uncaught error would end the process, which the service would take for a crash.
        var trace = new StringWriter();
        e.printStackTrace(new PrintWriter(trace));
        channel.send(new Protocol.Failed(trace.toString()));
      }
    }
  }
}
