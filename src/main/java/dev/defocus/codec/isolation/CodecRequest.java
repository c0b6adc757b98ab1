package dev.defocus.codec.isolation;

import dev.defocus.codec.format.Format;
import dev.defocus.codec.format.OutputSettings;
import dev.defocus.codec.spi.Header;
import dev.defocus.image.Layout;
import java.io.Serializable;

/** What a codec's worker process is asked to do. */
sealed interface CodecRequest extends Serializable {
  Format format();

  /** Read the header of one part of a file. The request's data is the file. */
  record Describe(Format format, FilePart part) implements CodecRequest {}

  /** Read what a file says about its picture. The request's data is the file. */
  record ReadMetadata(Format format) implements CodecRequest {}

  /** Decode one part of a file. The request's data is the file. */
  record Decode(Format format, FilePart part, boolean overscan, Layout layout)
      implements CodecRequest {}

  /** Write a file. The request's data is the image's samples. */
  record Encode(Format format, Header image, OutputSettings settings) implements CodecRequest {}
}
