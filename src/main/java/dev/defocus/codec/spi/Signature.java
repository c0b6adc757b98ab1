package dev.defocus.codec.spi;

import java.util.regex.Pattern;

/** How files of one kind begin, as a pattern over their bytes read as Latin-1. */
public record Signature(Pattern pattern) {
  /** How many of a file's bytes may decide what it is. */
  public static final int LOOKED_AT = 1024;

  public static Signature of(String start) {
    return new Signature(Pattern.compile(start, Pattern.DOTALL));
  }

  public boolean starts(Bytes file) {
    return pattern.matcher(file.text(0, (int) Math.min(LOOKED_AT, file.size()))).lookingAt();
  }
}
