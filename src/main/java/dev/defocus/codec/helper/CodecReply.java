package dev.defocus.codec.helper;

import dev.defocus.codec.format.ImageException;
import java.io.Serializable;

/** What a helper says of an {@link CodecRequest}. It always ends with {@link Ready}. */
sealed interface CodecReply extends Serializable {

  record Described(Description description) implements CodecReply {}

  /** The samples follow it. */
  record Decoded() implements CodecReply {}

  /** So many bytes of the file follow it. */
  record Written(int bytes) implements CodecReply {}

  record Refused(ImageException.Fault fault, String message) implements CodecReply {}

  /** A fault in our own code. */
  record Failed(String trace) implements CodecReply {}

  /** It has freed the errand's memory, and waits for the next. */
  record Ready() implements CodecReply {}
}
