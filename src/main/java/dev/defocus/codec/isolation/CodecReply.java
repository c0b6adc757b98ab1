package dev.defocus.codec.isolation;

import dev.defocus.codec.format.ImageException;
import dev.defocus.codec.format.Metadata;
import dev.defocus.diagnostics.ErrorCode;
import java.io.Serializable;

/** What a codec's worker process answers to a {@link CodecRequest}. */
sealed interface CodecReply extends Serializable {
  record Described(Description description) implements CodecReply {}

  record MetadataRead(Metadata metadata) implements CodecReply {}

  /** The decoded samples follow this message. */
  record Decoded() implements CodecReply {}

  /** So many bytes of the encoded file follow this message. */
  record Written(int bytes) implements CodecReply {}

  /** The codec threw an {@link ImageException} with this code and message. */
  record Refused(ErrorCode code, String message) implements CodecReply {}
}
