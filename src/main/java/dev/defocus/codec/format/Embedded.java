package dev.defocus.codec.format;

/** What a photo may hold beside its picture. */
public enum Embedded {
  DEPTH("depth", "depth map"),
  MATTE("matte", "portrait matte"),
  GAIN_MAP("gainMap", "gain map");

  private final String word;
  private final String title;

  Embedded(String word, String title) {
    this.word = word;
    this.title = title;
  }

  /** Its name in parameters and answers. */
  public String word() {
    return word;
  }

  /** Its name in messages. */
  public String title() {
    return title;
  }
}
