package dev.defocus.codec.format;

/**
 * A file format.
 *
 * @param word its name in parameters and answers
 * @param title its name in messages
 */
public record Format(String word, String title) {
  @Override
  public String toString() {
    return title;
  }
}
