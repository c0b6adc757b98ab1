package dev.defocus.codec;

import dev.defocus.image.Depth;
import dev.defocus.image.Layout;
import java.util.Locale;

/** The file formats that we write, and what each can hold. */
public enum OutputFormat {
  JPEG("jpg", 65_500),
  PNG("png", Integer.MAX_VALUE);

  private final String extension;
  private final int maxSide;

  OutputFormat(String extension, int maxSide) {
    this.extension = extension;
    this.maxSide = maxSide;
  }

  /** The format to answer with when the caller names none. */
  public static OutputFormat defaultFor(Format input, Layout layout) {
    return input == Format.JPEG ? JPEG : PNG;
  }

  public String mediaType() {
    return "image/" + name().toLowerCase(Locale.ROOT);
  }

  public String extension() {
    return extension;
  }

  public boolean holds(Depth depth) {
    return depth == Depth.BYTE || (this == PNG && depth == Depth.SHORT);
  }

  public void checkSize(Layout layout) {
    if (Math.max(layout.width(), layout.height()) > maxSide) {
      throw new ImageException(
          ImageException.Fault.TOO_LARGE_FOR_FORMAT,
          "The image is "
              + layout.width()
              + " x "
              + layout.height()
              + " pixels, and a side of a "
              + this
              + " file holds at most "
              + maxSide
              + ". Ask for format=png.",
          null);
    }
  }
}
