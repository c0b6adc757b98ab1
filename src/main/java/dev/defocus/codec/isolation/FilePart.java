package dev.defocus.codec.isolation;

import dev.defocus.codec.format.Embedded;
import dev.defocus.codec.spi.Bytes;
import dev.defocus.codec.spi.Codec;
import dev.defocus.codec.spi.Contents;
import dev.defocus.codec.spi.Decoder;
import dev.defocus.diagnostics.Warnings;
import java.util.Optional;

/**
 * Which of a file's pictures a request is about. A worker keeps no file, so it opens it each time.
 */
enum FilePart {
  PICTURE,

  /** The file as an uploaded depth map, which in an EXR is one channel of many. */
  AS_DEPTH_MAP,
  DEPTH,
  MATTE,
  GAINS;

  private static final Contents.Opener NO_INNER_FILES =
      _ -> {
        throw new UnsupportedOperationException("A worker opens no file within a file");
      };

  /** A part's decoder, and the description that is sent to the service. */
  record Opened(Decoder decoder, Description description) {}

  static FilePart of(Embedded kind) {
    return switch (kind) {
      case DEPTH -> DEPTH;
      case MATTE -> MATTE;
      case GAIN_MAP -> GAINS;
    };
  }

  /** Opens this part of a file. The result is empty if the file has no such part. */
  Optional<Opened> open(Codec codec, Bytes file) {
    var warnings = new Warnings();
    Decoder picture = codec.open(file, warnings);
    return switch (this) {
      case PICTURE -> Optional.of(new Opened(picture, Description.ofPicture(picture, warnings)));
      case AS_DEPTH_MAP ->
          Optional.of(picture.asDepthMap())
              .map(map -> new Opened(map, Description.ofMap(map, map.scale(), false, null)));
      case DEPTH -> find(picture, Embedded.DEPTH);
      case MATTE -> find(picture, Embedded.MATTE);
      case GAINS -> picture.contents().gainMap(NO_INNER_FILES).map(FilePart::opened);
    };
  }

  private static Optional<Opened> find(Decoder picture, Embedded kind) {
    return picture
        .contents()
        .find(kind, NO_INNER_FILES)
        .map(
            found ->
                new Opened(
                    found.map(),
                    Description.ofMap(found.map(), found.scale(), found.stretched(), null)));
  }

  private static Opened opened(Contents.Gains gains) {
    Decoder codes = gains.codes();
    return new Opened(codes, Description.ofMap(codes, codes.scale(), false, gains.meaning()));
  }
}
