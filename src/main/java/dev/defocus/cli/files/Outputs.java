package dev.defocus.cli.files;

import static java.util.Objects.requireNonNull;

import dev.defocus.service.Spool;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Writes a command's files so that each appears whole or not at all. A file is written under a
 * hidden name in its own folder and then renamed. Any thread may use this.
 */
public final class Outputs {
  private static final int BUFFER_BYTES = 64 << 10;
  private static final String HIDDEN = ".defocus-%x.tmp";

  /** Writes the contents of one file, and gives facts about them. */
  @FunctionalInterface
  public interface Contents<T> {
    T writeTo(OutputStream out) throws IOException;
  }

  /** Writes the contents of one file. */
  @FunctionalInterface
  public interface PlainContents {
    void writeTo(OutputStream out) throws IOException;
  }

  private final OutputStream standard;
  private final Set<Path> unfinished = new HashSet<>();
  private boolean abandoned;

  public Outputs(OutputStream standard) {
    this.standard = standard;
  }

  /** Writes a file, and makes its folder if need be. */
  public void write(Path file, PlainContents contents) {
    var _ =
        writeAndGet(
            file,
            out -> {
              contents.writeTo(out);
              return file;
            });
  }

  /** Writes a file in the same way, and gives what its writer gave. */
  public <T> T writeAndGet(Path file, Contents<T> contents) {
    try {
      return isStream(file) ? writeStream(file, contents) : writeAndRename(file, contents);
    } catch (IOException e) {
      throw FileException.writing(file, e);
    } catch (UncheckedIOException e) {
      throw FileException.writing(file, requireNonNull(e.getCause()));
    }
  }

  /** Whether it is a pipe or a device, such as /dev/null, which a renamed file must not replace. */
  private static boolean isStream(Path file) {
    return file.equals(FileNames.STANDARD) || (Files.exists(file) && !Files.isRegularFile(file));
  }

  /** A stream cannot take back what it has been given, so the contents are finished first. */
  private <T> T writeStream(Path file, Contents<T> contents) throws IOException {
    try (var spool = new Spool()) {
      T facts = contents.writeTo(spool);
      if (file.equals(FileNames.STANDARD)) {
        spool.stream().transferTo(standard);
        standard.flush();
      } else {
        try (var out = Files.newOutputStream(file, StandardOpenOption.APPEND)) {
          spool.stream().transferTo(out);
        }
      }
      return facts;
    }
  }

  private <T> T writeAndRename(Path file, Contents<T> contents) throws IOException {
    // A link stays a link, and the file that it leads to is replaced.
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path hidden = target.resolveSibling(HIDDEN.formatted(ThreadLocalRandom.current().nextLong()));
    try {
      T facts;
      try (var out = new BufferedOutputStream(create(hidden), BUFFER_BYTES)) {
        facts = contents.writeTo(out);
      }
      Files.move(hidden, target, StandardCopyOption.ATOMIC_MOVE);
      return facts;
    } finally {
      remove(hidden);
    }
  }

  private synchronized OutputStream create(Path hidden) throws IOException {
    if (abandoned) {
      throw new IOException("The command was stopped");
    }
    Files.createDirectories(requireNonNull(hidden.getParent()));
    OutputStream out = Files.newOutputStream(hidden, StandardOpenOption.CREATE_NEW);
    unfinished.add(hidden);
    return out;
  }

  private synchronized void remove(Path hidden) {
    try {
      if (unfinished.remove(hidden)) {
        Files.deleteIfExists(hidden);
      }
    } catch (IOException e) {
      // The failure that left the file unfinished is the one to report.
    }
  }

  /** Deletes the unfinished files that a killed command has left in a folder over an hour ago. */
  public static void removeAbandoned(Path folder) {
    Instant limit = Instant.now().minus(Duration.ofHours(1));
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(folder, HIDDEN.replace("%x", "*"))) {
      for (Path file : files) {
        if (Files.getLastModifiedTime(file).toInstant().isBefore(limit)) {
          Files.delete(file);
        }
      }
    } catch (IOException e) {
      // The folder may not exist yet, and a file that stays does no harm.
    }
  }

  /** Deletes the files that are being written, and refuses to start any more. */
  public synchronized void abandon() {
    abandoned = true;
    List.copyOf(unfinished).forEach(this::remove);
  }
}
