package dev.defocus.lens.optics;

/**
 * How much of their lost brightness clipped highlights get back before they are blurred.
 *
 * @param strength from 0 (none) to 1
 * @param threshold the stored value, with 1 as white, from which a pixel starts to count as a light
 */
public record Highlights(double strength, double threshold) {
  public static final Highlights NONE = new Highlights(0, 0.8);
}
