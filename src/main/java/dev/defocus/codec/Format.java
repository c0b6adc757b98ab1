package dev.defocus.codec;

/** The file formats that we know how to read. */
public enum Format {
  JPEG("JPEG"),
  PNG("PNG");

  private final String title;

  Format(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }
}
