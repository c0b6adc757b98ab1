package dev.defocus.codec;

import dev.defocus.image.Depth;
import dev.defocus.image.Layout;
import java.util.Locale;

/** The file formats that we write, and what each can hold. */
public enum OutputFormat {
  JPEG("jpg", 65_500),
  PNG("png", Integer.MAX_VALUE),
  WEBP("webp", 16_383),
  TIFF("tif", Integer.MAX_VALUE);

  private final String extension;
  private final int maxSide;

  OutputFormat(String extension, int maxSide) {
    this.extension = extension;
    this.maxSide = maxSide;
  }

  /** The format to answer with when the caller names none. */
  public static OutputFormat defaultFor(Format input, Layout layout) {
    return switch (input) {
      case JPEG -> JPEG;
      case WEBP -> WEBP;
      case TIFF -> TIFF;
      case PNG, GIF, BMP -> PNG;
      case HEIC, AVIF -> layout.channels().hasAlpha() ? PNG : JPEG;
    };
  }

  public String mediaType() {
    return "image/" + name().toLowerCase(Locale.ROOT);
  }

  public String extension() {
    return extension;
  }

  public boolean holds(Depth depth) {
    return depth == Depth.BYTE || this == TIFF || (this == PNG && depth == Depth.SHORT);
  }

  public void checkSize(Layout layout) {
    if (Math.max(layout.width(), layout.height()) > maxSide) {
      throw tooLarge(layout, "a side of a " + this + " file holds at most " + maxSide);
    }
  }

  static ImageException tooLarge(Layout layout, String limit) {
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
}
