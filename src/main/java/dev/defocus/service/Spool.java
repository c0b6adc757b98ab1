package dev.defocus.service;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/**
 * Holds an upload or an answer. All but the smallest go to a temporary file, so that waiting
 * uploads and slow downloads hold no heap. On Unix the file has no name once open, so not even a
 * crash leaves it behind.
 */
public final class Spool extends OutputStream {
  /** The most bytes that are gathered on the heap before they are written to the file. */
  private static final int BUFFER_BYTES = 64 << 10;

  /** The most bytes that stay on the heap after a {@link #flush}. */
  private static final int KEPT_BYTES = 16 << 10;

  private ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private @Nullable Arena mapping;
  private long size;

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  /** Throws unchecked exceptions, so that callers can tell a full disk from a broken connection. */
  @Override
  public void write(byte[] bytes, int at, int length) {
    size += length;
    for (int done = 0; done < length; ) {
      int count = Math.min(BUFFER_BYTES - pending.size(), length - done);
      pending.write(bytes, at + done, count);
      done += count;
      if (pending.size() == BUFFER_BYTES) {
        spill();
      }
    }
  }

  /** Frees the buffer of all but a small spool. Call it when the last byte has been written. */
  @Override
  public void flush() {
    if (size > KEPT_BYTES) {
      spill();
      pending = new ByteArrayOutputStream();
    }
  }

  public long size() {
    return size;
  }

  /** Everything that was written. It can be read until the spool is closed. */
  @SuppressWarnings("MustBeClosedChecker") // Closed by close.
  public MemorySegment contents() {
    if (file == null) {
      return MemorySegment.ofArray(pending.toByteArray());
    }
    try {
      mapping = mapping == null ? Arena.ofShared() : mapping;
      return spill().map(FileChannel.MapMode.READ_ONLY, 0, size, mapping);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads everything that was written. The stream needs no closing, and ends when the spool closes.
   */
  public InputStream stream() throws IOException {
    return file == null
        ? new ByteArrayInputStream(pending.toByteArray())
        : Channels.newInputStream(spill().position(0));
  }

  private FileChannel spill() {
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("defocus-", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
      }
      pending.writeTo(Channels.newOutputStream(file));
      pending.reset();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    if (mapping != null) {
      mapping.close();
      mapping = null;
    }
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
