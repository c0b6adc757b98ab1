package dev.defocus.process;

import dev.defocus.work.Footprint;
import dev.defocus.work.MemoryLedger;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.ObjectInputFilter;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.foreign.MemorySegment;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;

/**
 * One end of the socket between the service and a worker process. It carries serialised records and
 * raw bytes. Standard output would not do, since native libraries print to it.
 */
public final class MessageChannel implements AutoCloseable {
  /** The longest that a wait on the socket goes without running the watchdog. */
  static final int POLL_MILLIS = 50;

  private static final int PIECE_BYTES = 1 << 20;

  /** The largest message in bytes, which is enough for the largest colour profile. */
  private static final int MAX_MESSAGE_BYTES = 32 << 20;

  /** The JDK's classes that our messages are made of. */
  private static final ObjectInputFilter JDK_DATA =
      ObjectInputFilter.Config.createFilter(
          String.join(
              ";",
              "maxdepth=20;maxarray=" + MAX_MESSAGE_BYTES,
              "java.util.CollSer;java.util.ImmutableCollections$List*;java.util.ArrayList",
              "java.util.Collections$*;java.util.Arrays$ArrayList",
              "java.lang.Object;java.lang.Enum;java.lang.Number;java.lang.Double",
              "dev.defocus.**;!*"));

  /** A worker has parsed untrusted files, so of our classes it may send only records and enums. */
  private static final ObjectInputFilter PLAIN_DATA =
      ObjectInputFilter.merge(
          JDK_DATA,
          ObjectInputFilter.rejectFilter(
              type ->
                  type.getName().startsWith("dev.defocus.") && !type.isRecord() && !type.isEnum(),
              ObjectInputFilter.Status.UNDECIDED));

  private final SocketChannel socket;
  private final Selector selector;
  private final SelectionKey key;
  private Runnable watchdog = () -> {};

  MessageChannel(SocketChannel socket) throws IOException {
    this.socket = socket;
    socket.configureBlocking(false);
    socket.setOption(StandardSocketOptions.SO_SNDBUF, PIECE_BYTES);
    this.selector = Selector.open();
    this.key = socket.register(selector, 0);
  }

  /** Sets what is run now and then during a transfer. It ends the transfer by throwing. */
  void setWatchdog(Runnable watchdog) {
    this.watchdog = watchdog;
  }

  public void send(Serializable message) throws IOException {
    var bytes = new ByteArrayOutputStream();
    bytes.writeBytes(new byte[Integer.BYTES]);
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(message);
    }
    var framed = ByteBuffer.wrap(bytes.toByteArray()).putInt(0, bytes.size() - Integer.BYTES);
    write(MemorySegment.ofBuffer(framed));
  }

  Object receive() throws IOException {
    var header = ByteBuffer.allocate(Integer.BYTES);
    read(MemorySegment.ofBuffer(header));
    int size = checked(header.getInt(0));
    // The message is held twice, as bytes and as objects.
    try (var _ = MemoryLedger.charge(Footprint.heap(2L * size));
        var in = new ObjectInputStream(new ByteArrayInputStream(read(size)))) {
      in.setObjectInputFilter(PLAIN_DATA);
      return in.readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }

  private static int checked(int count) throws IOException {
    if (count < 0 || count > MAX_MESSAGE_BYTES) {
      throw new IOException("A message has " + count + " bytes");
    }
    return count;
  }

  public byte[] read(int count) throws IOException {
    byte[] bytes = new byte[checked(count)];
    read(MemorySegment.ofArray(bytes));
    return bytes;
  }

  public void read(MemorySegment into) throws IOException {
    transfer(into, SelectionKey.OP_READ);
  }

  public void write(MemorySegment from) throws IOException {
    transfer(from, SelectionKey.OP_WRITE);
  }

  private void transfer(MemorySegment memory, int direction) throws IOException {
    key.interestOps(direction);
    // The JDK copies from the heap through a buffer of this size, which each thread then keeps.
    int most = memory.isNative() ? PIECE_BYTES : 16 << 10;
    for (long at = 0; at < memory.byteSize(); ) {
      watchdog.run();
      ByteBuffer piece = memory.asSlice(at, Math.min(most, memory.byteSize() - at)).asByteBuffer();
      int count = direction == SelectionKey.OP_READ ? socket.read(piece) : socket.write(piece);
      if (count < 0) {
        throw new EOFException();
      }
      if (count == 0) {
        selector.select(_ -> {}, POLL_MILLIS);
      }
      at += count;
    }
  }

  @Override
  public void close() throws IOException {
    try (socket) {
      selector.close();
    }
  }
}
