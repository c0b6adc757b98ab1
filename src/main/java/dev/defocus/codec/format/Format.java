package dev.defocus.codec.format;

import java.io.Serializable;

/**
 * A file format.
 *
 * @param word its name in parameters and answers
 * @param title its name in messages
 */
public record Format(String word, String title) implements Serializable {
  @Override
  public String toString() {
    return title;
  }
}
