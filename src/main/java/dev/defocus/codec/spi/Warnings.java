package dev.defocus.codec.spi;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What was left out of a file. The texts are ours alone, so they are safe in a header. */
public final class Warnings {
  private final Set<String> texts = new LinkedHashSet<>();

  public void add(String text) {
    texts.add(text);
  }

  public void laterFrames() {
    add("Only the first frame or page was used.");
  }

  public List<String> all() {
    return List.copyOf(texts);
  }
}
