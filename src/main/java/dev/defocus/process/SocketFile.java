package dev.defocus.process;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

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
    Files.deleteIfExists(path);
    Files.deleteIfExists(path.getParent());
  }
}
