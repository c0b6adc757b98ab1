package dev.defocus.lens.optics;

/** How a second image says where to blur. */
public sealed interface Guide {
  /** Whether black and white swap their meanings. */
  boolean invert();

  /** White is near. Depths within {@code range} of the focus are sharp. */
  record DepthMap(Focus focus, double range, boolean invert) implements Guide {}

  /** White, or opaque where the image has transparency, is the sharp subject. */
  record Mask(boolean invert) implements Guide {}
}
