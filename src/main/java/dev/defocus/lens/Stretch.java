package dev.defocus.lens;

/** One axis of a map, laid over the same axis of an image with their ends together. */
record Stretch(int samples, int pixels) {
  /** The last sample whose centre is not beyond the pixel's; -1 before the first. */
  int sampleBefore(int pixel) {
    return (int) Math.floorDiv(position(pixel), 2L * pixels);
  }

  /** How far the pixel's centre lies from that sample towards the next, from 0 to 1. */
  float share(int pixel) {
    return Math.floorMod(position(pixel), 2L * pixels) / (2f * pixels);
  }

  /** The first pixel whose centre is not before the sample's. */
  int pixelFrom(int sample) {
    return (int) Math.ceilDiv((2L * sample + 1) * pixels - samples, 2L * samples);
  }

  /** The pixel under a sample's centre. */
  int pixelAt(int sample) {
    return Math.clamp((2L * sample + 1) * pixels / (2L * samples), 0, pixels - 1);
  }

  private long position(int pixel) {
    return (2L * pixel + 1) * samples - pixels;
  }
}
