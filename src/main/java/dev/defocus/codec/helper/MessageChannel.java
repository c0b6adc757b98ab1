package dev.defocus.codec.helper;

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
 * One end of the socket between the service and a helper. Samples pass from and to their own
 * memory. Standard output would not do, since native libraries print to it.
 */
final class MessageChannel implements AutoCloseable {

  /** How long a wait goes without asking whether it should end. */
  static final int POLL_MILLIS = 50;

  private static final int PIECE_BYTES = 1 << 20;

  /** More than the largest colour profile. */
  private static final int MAX_MESSAGE_BYTES = 32 << 20;

  /** A helper has run strangers' bytes, so it can send nothing but plain data. */
  private static final ObjectInputFilter PLAIN_DATA =
      ObjectInputFilter.Config.createFilter(
          String.join(
              ";",
              "maxdepth=20;maxarray=" + MAX_MESSAGE_BYTES,
              "dev.defocus.codec.**;dev.defocus.image.*",
              "java.util.CollSer;java.util.ImmutableCollections$List*;java.util.ArrayList",
              "java.util.Collections$*;java.util.Arrays$ArrayList",
              "java.lang.Object;java.lang.Enum;java.lang.Number;java.lang.Double;!*"));

  private final SocketChannel socket;
  private final Selector selector;
  private final SelectionKey key;

  MessageChannel(SocketChannel socket) throws IOException {
    this.socket = socket;
    socket.configureBlocking(false);
    socket.setOption(StandardSocketOptions.SO_SNDBUF, PIECE_BYTES);
    this.selector = Selector.open();
    this.key = socket.register(selector, 0);
  }

  /** Here and below, {@code watchdog} is run now and then, and throws to end the wait. */
  void send(Serializable message, Runnable watchdog) throws IOException {
    var bytes = new ByteArrayOutputStream();
    bytes.writeBytes(new byte[Integer.BYTES]);
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(message);
    }
    var framed = ByteBuffer.wrap(bytes.toByteArray()).putInt(0, bytes.size() - Integer.BYTES);
    write(MemorySegment.ofBuffer(framed), watchdog);
  }

  <T> T receive(Class<T> type, Runnable watchdog) throws IOException {
    var size = ByteBuffer.allocate(Integer.BYTES);
    read(MemorySegment.ofBuffer(size), watchdog);
    try (var in = new ObjectInputStream(new ByteArrayInputStream(read(size.getInt(0), watchdog)))) {
      in.setObjectInputFilter(PLAIN_DATA);
      return type.cast(in.readObject());
    } catch (ClassNotFoundException | ClassCastException e) {
      throw new IOException(e);
    }
  }

  byte[] read(int count, Runnable watchdog) throws IOException {
    if (count < 0 || count > MAX_MESSAGE_BYTES) {
      throw new IOException("A message has " + count + " bytes");
    }
    byte[] bytes = new byte[count];
    read(MemorySegment.ofArray(bytes), watchdog);
    return bytes;
  }

  void read(MemorySegment into, Runnable watchdog) throws IOException {
    transfer(into, SelectionKey.OP_READ, watchdog);
  }

  void write(MemorySegment from, Runnable watchdog) throws IOException {
    transfer(from, SelectionKey.OP_WRITE, watchdog);
  }

  private void transfer(MemorySegment memory, int direction, Runnable watchdog) throws IOException {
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
