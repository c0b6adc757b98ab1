package dev.defocus.lens.light;

/** Changes a run of pixels in place, between their stored values and the blur. */
@FunctionalInterface
public interface PixelOp {
  /** For the pixels from (x, y) rightwards, whose colour is not weighted by alpha. */
  void apply(int x, int y, int length, float[][] planes, int at);
}
