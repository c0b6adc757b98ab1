package dev.defocus.engine.plane;

/** Where the engine's results go. Called once for each pixel, from several threads at once. */
@FunctionalInterface
public interface RowWriter {
  /** Takes the pixels from (x, y) rightwards. It may overwrite those samples in the planes. */
  void write(int x, int y, int length, float[][] planes, int at);
}
