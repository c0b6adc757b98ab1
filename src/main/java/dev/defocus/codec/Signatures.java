package dev.defocus.codec;

import java.util.Optional;

/** Tells a file's format from its first bytes. */
final class Signatures {
  static final String PNG = "\211PNG\r\n\032\n";

  private Signatures() {}

  static Optional<Format> format(Bytes file) {
    if (file.has(0, "\377\330\377")) {
      return Optional.of(Format.JPEG);
    }
    return file.has(0, "\211PNG") ? Optional.of(Format.PNG) : Optional.empty();
  }
}
