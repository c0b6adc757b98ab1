package dev.defocus.lens.light;

import dev.defocus.engine.plane.RowWriter;

/** Changes a run of pixels in place, between their stored values and the blur. */
@FunctionalInterface
public interface PixelOp {
  /**
   * Changes the pixels from (x, y) rightwards. Unless the step says otherwise, their colour is not
   * premultiplied by alpha.
   */
  void apply(int x, int y, int length, float[][] planes, int at);

  /** A writer that applies this step first. */
  default RowWriter before(RowWriter writer) {
    return (x, y, length, planes, at) -> {
      apply(x, y, length, planes, at);
      writer.write(x, y, length, planes, at);
    };
  }
}
