package dev.defocus.engine.plane;

/** Where the engine gets its samples. Called from several threads at once. */
@FunctionalInterface
public interface RowReader {
  /** Puts {@code length} pixels from (x, y) rightwards into every plane, starting at {@code at}. */
  void read(int x, int y, int length, float[][] planes, int at);

  /** The greatest size of any sample, if that is known. It spares the engine some checks. */
  default double strongest() {
    return Double.POSITIVE_INFINITY;
  }

  /** The same samples, with the promise that none is larger than this. */
  default RowReader upTo(double strongest) {
    RowReader samples = this;
    return new RowReader() {
      @Override
      public void read(int x, int y, int length, float[][] planes, int at) {
        samples.read(x, y, length, planes, at);
      }

      @Override
      public double strongest() {
        return strongest;
      }
    };
  }
}
