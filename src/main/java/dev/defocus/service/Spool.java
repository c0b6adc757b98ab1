package dev.defocus.service;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jspecify.annotations.Nullable;

/**
 * Bytes on their way in or out. All but the smallest go to a temporary file, so that waiting
 * uploads and slow downloads hold no heap. On Unix the file has no name once open, so not even a
 * crash leaves it behind.
 */
public final class Spool extends OutputStream {
  private static final int MAX_IN_MEMORY = 64 << 10;

  private final ByteArrayOutputStream pending = new ByteArrayOutputStream();
  private @Nullable FileChannel file;
  private @Nullable Arena mapping;
  private long size;

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  /** Fails unchecked, so that callers can tell a full disk from a broken connection. */
  @Override
  public void write(byte[] bytes, int at, int length) {
    size += length;
    for (int done = 0; done < length; done += MAX_IN_MEMORY) {
      pending.write(bytes, at + done, Math.min(MAX_IN_MEMORY, length - done));
      if (pending.size() >= MAX_IN_MEMORY) {
        spill();
      }
    }
  }

  public long size() {
    return size;
  }

  /** All that was written, valid until this is closed. */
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

  public void copyTo(OutputStream out) throws IOException {
    if (file != null) {
      Channels.newInputStream(file.position(0)).transferTo(out);
    }
    pending.writeTo(out);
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
