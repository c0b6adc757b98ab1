package dev.defocus.engine.plane;

/** Where the engine gets its samples. Called from several threads at once. */
@FunctionalInterface
public interface RowReader {
  /** Puts {@code length} pixels from (x, y) rightwards into every plane, starting at {@code at}. */
  void read(int x, int y, int length, float[][] planes, int at);
}
