package dev.defocus.codec.spi;

import dev.defocus.codec.format.Format;
import dev.defocus.diagnostics.Warnings;
import dev.defocus.image.Layout;
import dev.defocus.work.Footprint;
import java.util.Map;
import java.util.Optional;

/** All that the service knows of one file format. One instance serves all jobs. */
public interface Codec {
  /** Which of its work is done in worker processes, since a native library reads the file. */
  enum Isolation {
    NONE,
    PIXELS,
    HEADERS_AND_PIXELS
  }

  Format format();

  /** Whether a file's first bytes are this format's. No two codecs claim one file. */
  boolean recognises(Bytes file);

  /** Reads a file's header. */
  Decoder open(Bytes file, Warnings warnings);

  /** The memory that opening takes beyond the usual little, also if its contents are searched. */
  default Footprint openingMemory(Bytes file, boolean searched) {
    return Footprint.NONE;
  }

  /** What the server lacks to read the format, in words that follow "which needs". */
  default Optional<String> missing() {
    return Optional.empty();
  }

  /** The library in use, by what it is for, where there is a choice of them. */
  default Map<String, String> libraries() {
    return Map.of();
  }

  default Isolation isolation() {
    return Isolation.NONE;
  }

  default Optional<Encoder> encoder() {
    return Optional.empty();
  }

  /** The word of the format to answer such a file with, when the caller names none. */
  default String answerFormat(Layout layout) {
    return encoder().isPresent() ? format().word() : "png";
  }
}
