package dev.defocus.codec;

/** The file formats that we know how to read. */
public enum Format {
  JPEG,
  PNG,
  WEBP,
  TIFF,
  GIF,
  BMP,
  HEIC,
  AVIF;

  public String title() {
    return this == WEBP ? "WebP" : name();
  }
}
