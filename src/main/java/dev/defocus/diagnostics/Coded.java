package dev.defocus.diagnostics;

import java.util.Locale;

/** An enum whose constants callers know by a code, such as {@code frames-dropped}. */
public interface Coded {
  String name();

  /** Callers' programs compare this text, so a released constant is never renamed. */
  default String code() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
