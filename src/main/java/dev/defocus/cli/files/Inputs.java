package dev.defocus.cli.files;

import static java.util.Objects.requireNonNull;

import dev.defocus.service.Spool;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads a command's files without holding them on the heap. A pipe can be read only once, so its
 * bytes are kept in a temporary file until this is closed.
 */
public final class Inputs implements AutoCloseable {
  private final InputStream standard;
  private final Map<Path, Spool> pipes = new HashMap<>();

  public Inputs(InputStream standard) {
    this.standard = standard;
  }

  /** Throws unless there is something of this name to read. */
  public static void checkExists(Path file) {
    if (!file.equals(FileNames.STANDARD) && Files.notExists(file)) {
      throw new UsageException("There is no file or folder " + FileNames.text(file) + ".");
    }
  }

  /** A file's bytes, which can be read until the arena closes. */
  public MemorySegment read(Path file, Arena arena) {
    try {
      if (file.equals(FileNames.STANDARD)
          || !Files.readAttributes(file, BasicFileAttributes.class).isRegularFile()) {
        return readPipe(file);
      }
      try (var channel = FileChannel.open(file)) {
        return channel.map(FileChannel.MapMode.READ_ONLY, 0, channel.size(), arena);
      }
    } catch (IOException e) {
      throw FileException.reading(file, e);
    } catch (UncheckedIOException e) {
      throw FileException.writing(
          Path.of(System.getProperty("java.io.tmpdir")), requireNonNull(e.getCause()));
    }
  }

  /** The same for a file that must hold a picture, whose emptiness is named as the fault. */
  public MemorySegment readNonEmpty(Path file, Arena arena) {
    MemorySegment bytes = read(file, arena);
    if (bytes.byteSize() == 0) {
      throw FileException.reading(file, new IOException("It is empty"));
    }
    return bytes;
  }

  private synchronized MemorySegment readPipe(Path file) throws IOException {
    Spool spool = pipes.get(file);
    if (spool == null) {
      spool = new Spool();
      try (var in = file.equals(FileNames.STANDARD) ? standard : Files.newInputStream(file)) {
        in.transferTo(spool);
      } catch (IOException | RuntimeException e) {
        spool.close();
        throw e;
      }
      pipes.put(file, spool);
    }
    return spool.contents();
  }

  @Override
  public synchronized void close() {
    pipes.values().forEach(Spool::close);
  }
}
