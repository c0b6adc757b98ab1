package dev.defocus.codec;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What was left out of a file. The texts are ours alone, so they are safe in a header. */
final class Warnings {
  private final Set<String> texts = new LinkedHashSet<>();

  void add(String text) {
    texts.add(text);
  }

  void laterFrames() {
    add("Only the first frame or page was used.");
  }

  List<String> all() {
    return List.copyOf(texts);
  }
}
