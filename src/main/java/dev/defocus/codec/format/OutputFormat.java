package dev.defocus.codec.format;

import dev.defocus.diagnostics.BadRequestException;
import dev.defocus.diagnostics.ErrorCode;
import dev.defocus.image.Layout;
import dev.defocus.image.SampleType;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A format that we write, and what it can hold.
 *
 * @param extension for file names; it is also another spelling of the format's word
 * @param deepest of its ordinary pictures
 */
public record OutputFormat(
    Format format,
    String extension,
    String mediaType,
    int maxSide,
    SampleType deepest,
    Set<Feature> features) {
  /** What some formats hold and others do not. */
  public enum Feature {
    ALPHA,
    GREY,
    PNG_CHUNKS,
    EXR_HEADER,
    /** Every sample exactly, at least if that is asked for. */
    LOSSLESS,
    /** Samples only roughly, unless it is also lossless and that is asked for. */
    LOSSY,
    /** Light above white, under the PQ curve. */
    PQ,
    /** Light above white, as a gain map. */
    GAIN_MAP,
    /** Nothing but linear floats, premultiplied, in primaries that it can state. */
    ONLY_FLOATS,
    /** Several frames that are played. */
    ANIMATION,
    /** Nothing but 256 of sRGB's colours in each frame. */
    PALETTE
  }

  public String word() {
    return format.word();
  }

  public boolean holds(SampleType sampleType) {
    return sampleType.bytes() <= deepest.bytes()
        && !(sampleType == SampleType.BYTE && holds(Feature.ONLY_FLOATS));
  }

  /** Why it cannot keep light above white with the bits that were asked for, if it cannot. */
  public Optional<String> obstacleToHdr(@Nullable SampleType asked) {
    if (deepest != SampleType.FLOAT && !holds(Feature.PQ) && !holds(Feature.GAIN_MAP)) {
      return Optional.of(
          this
              + " cannot hold light above white. With hdr=true, ask for format=jpeg, avif, png,"
              + " tiff or exr.");
    }
    if (asked == null
        || holds(Feature.GAIN_MAP)
        || (asked == SampleType.SHORT && (holds(Feature.PQ) || holds(Feature.ONLY_FLOATS)))) {
      return Optional.empty();
    }
    return Optional.of(
        "With hdr=true, %s needs more than %d bits. Leave out bitDepth."
            .formatted(this, asked.bits()));
  }

  public boolean holds(Feature feature) {
    return features.contains(feature);
  }

  public boolean holdsSizeOf(Layout layout) {
    return Math.max(layout.width(), layout.height()) <= maxSide;
  }

  public void checkSize(Layout layout) {
    if (!holdsSizeOf(layout)) {
      throw tooLarge(layout, "a side of a " + this + " file holds at most " + maxSide);
    }
  }

  public static BadRequestException tooLarge(Layout layout, String limit) {
    return new BadRequestException(
        ErrorCode.TOO_LARGE_FOR_FORMAT,
        "format",
        "The image is "
            + layout.width()
            + " x "
            + layout.height()
            + " pixels, and "
            + limit
            + ". Ask for format=png.");
  }

  @Override
  public String toString() {
    return format.title();
  }
}
