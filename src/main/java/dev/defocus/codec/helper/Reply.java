package dev.defocus.codec.helper;

import dev.defocus.codec.format.ImageException;
import java.io.Serializable;

/** What a helper says of an {@link Errand}. It always ends with {@link Ready}. */
sealed interface Reply extends Serializable {

  record Described(Description description) implements Reply {}

  /** The samples follow it. */
  record Decoded() implements Reply {}

  /** So many bytes of the file follow it. */
  record Written(int bytes) implements Reply {}

  record Refused(ImageException.Fault fault, String message) implements Reply {}

  /** A fault in our own code. */
  record Failed(String trace) implements Reply {}

  /** It has freed the errand's memory, and waits for the next. */
  record Ready() implements Reply {}
}
