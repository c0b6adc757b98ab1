package dev.defocus.lens.map;

/**
 * The correspondence between one axis of a map and the same axis of an image, whose ends coincide.
 * A sample stands for a block of the map's pixels, and the last block may be shorter.
 */
record MapAxis(int mapPixels, int block, int pixels) {
  int samples() {
    return Math.ceilDiv(mapPixels, block);
  }

  /** The pixels for each sample. */
  float scale() {
    return (float) span() / mapPixels;
  }

  boolean isIdentity() {
    return mapPixels == span();
  }

  boolean enlarges() {
    return mapPixels < span();
  }

  /** Whether the axis is enlarged by more than a rounded map size explains. */
  boolean enlargesMuch() {
    return mapPixels < 0.9 * span();
  }

  /** The last sample whose centre is not beyond the pixel's centre, or -1 if there is none. */
  int sampleBefore(int pixel) {
    return (int) Math.floorDiv(position(pixel), 2 * span());
  }

  /**
   * The position of the pixel's centre between {@link #sampleBefore} and the next sample, from 0 to
   * 1.
   */
  float share(int pixel) {
    return Math.floorMod(position(pixel), 2 * span()) / (2f * span());
  }

  /** The first pixel whose centre is not before the sample's. */
  int pixelFrom(int sample) {
    return (int) Math.ceilDiv((2L * sample + 1) * span() - mapPixels, 2L * mapPixels);
  }

  /** The pixel under a sample's centre. */
  int pixelAt(int sample) {
    return Math.clamp((2L * sample + 1) * span() / (2L * mapPixels), 0, pixels - 1);
  }

  private long position(int pixel) {
    return (2L * pixel + 1) * mapPixels - span();
  }

  private long span() {
    return (long) block * pixels;
  }
}
