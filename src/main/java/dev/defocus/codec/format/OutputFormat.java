package dev.defocus.codec.format;

import dev.defocus.image.Depth;
import dev.defocus.image.Layout;
import java.util.Set;

/**
 * A format that we write, and what it can hold.
 *
 * @param extension for file names; it is also another spelling of the format's word
 * @param deepest it holds this depth and all shallower ones
 */
public record OutputFormat(
    Format format, String extension, int maxSide, Depth deepest, Set<Feature> features) {
  /** What some formats hold and others do not. */
  public enum Feature {
    ALPHA,
    GREY,
    PNG_CHUNKS
  }

  public String word() {
    return format.word();
  }

  public String mediaType() {
    return "image/" + word();
  }

  public boolean holds(Depth depth) {
    return depth.bytes() <= deepest.bytes();
  }

  public boolean holds(Feature feature) {
    return features.contains(feature);
  }

  public void checkSize(Layout layout) {
    if (Math.max(layout.width(), layout.height()) > maxSide) {
      throw tooLarge(layout, "a side of a " + this + " file holds at most " + maxSide);
    }
  }

  public static ImageException tooLarge(Layout layout, String limit) {
    return new ImageException(
        ImageException.Fault.TOO_LARGE_FOR_FORMAT,
        "The image is "
            + layout.width()
            + " x "
            + layout.height()
            + " pixels, and "
            + limit
            + ". Ask for format=png.",
        null);
  }

  @Override
  public String toString() {
    return format.title();
  }
}
