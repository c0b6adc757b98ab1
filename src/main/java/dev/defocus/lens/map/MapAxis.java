package dev.defocus.lens.map;

/**
 * One axis of a map, laid over the same axis of an image with their ends together. A sample stands
 * for a block of the map's pixels, of which the last may be cut short.
 */
record MapAxis(int mapPixels, int block, int pixels) {
  int samples() {
    return Math.ceilDiv(mapPixels, block);
  }

  boolean isIdentity() {
    return mapPixels == span();
  }

  boolean enlarges() {
    return mapPixels < span();
  }

  /** By more than the rounding of a map's size. */
  boolean enlargesMuch() {
    return mapPixels < 0.9 * span();
  }

  /** The last sample whose centre is not beyond the pixel's; -1 before the first. */
  int sampleBefore(int pixel) {
    return (int) Math.floorDiv(position(pixel), 2 * span());
  }

  /** How far the pixel's centre lies from that sample towards the next, from 0 to 1. */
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
