package dev.defocus.codec.helper;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where a new helper finds the service. It is needed only until they have met. */
record SocketFile(Path path) {

  /** In a new folder, which only our own user can enter. */
  static SocketFile create() throws IOException {
    return new SocketFile(Files.createTempDirectory("defocus-").resolve("s"));
  }

  UnixDomainSocketAddress address() {
    return UnixDomainSocketAddress.of(path);
  }

  /** Both ends do it, so that neither's death leaves it behind. */
  void remove() throws IOException {
    Files.deleteIfExists(path);
    Files.deleteIfExists(path.getParent());
  }
}
