package dev.defocus.process;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * The Unix socket file through which a new worker connects. It is removed once that has happened.
 */
record SocketFile(Path path) {

  /** Chooses a path in a new folder, which only our own user can enter. */
  static SocketFile create() throws IOException {
    return new SocketFile(Files.createTempDirectory("defocus-").resolve("s"));
  }

  UnixDomainSocketAddress address() {
    return UnixDomainSocketAddress.of(path);
  }

  /** Both the service and the worker call this, so that the file goes even if one of them dies. */
  void remove() throws IOException {
    remove(folder());
  }

  private static void remove(Path entry) throws IOException {
    if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
      try (Stream<Path> inside = Files.list(entry)) {
        for (Path each : inside.toList()) {
          remove(each);
        }
      } catch (NoSuchFileException removedByTheOtherSide) {
        return;
      }
    }
    Files.deleteIfExists(entry);
  }

  /** The socket's own folder, which also holds a worker's temporary files while it starts. */
  Path folder() {
    return requireNonNull(path.getParent());
  }
}
