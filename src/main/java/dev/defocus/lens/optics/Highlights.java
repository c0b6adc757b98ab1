package dev.defocus.lens.optics;

/**
 * How much of their lost brightness clipped highlights get back before they are blurred.
 *
 * @param strength from 0 (none) to 1
 * @param threshold the stored value, with 1 as white, from which a pixel starts to count as a light
 * @param automatic whether the picture itself decides which highlights gain, and how much
 */
public record Highlights(double strength, double threshold, boolean automatic) {
  public static final Highlights NONE = new Highlights(0, 0.8);

  /** Its threshold lies a little below white, because compression dents a clipped area. */
  public static final Highlights AUTO = new Highlights(1, 242.5 / 255, true);

  /** The factor by which a fully clipped pixel is multiplied at full strength. */
  private static final double FULL_GAIN = 40;

  /** The most light at the centre of a lamp that was found automatically, with white as 1. */
  private static final double BRIGHTEST_LAMP = 500;

  /**
   * The radius, in pixels, from which the full gain applies. A smaller blur gets less, because it
   * would only turn the highlight white.
   */
  private static final double FULL_GAIN_RADIUS = 8;

  public Highlights(double strength, double threshold) {
    this(strength, threshold, false);
  }

  /** The most that any sample is multiplied by. */
  public double greatestGain() {
    return automatic ? BRIGHTEST_LAMP : Math.pow(FULL_GAIN, strength);
  }

  /** The light that a blur of this radius adds to a clipped area, as a multiple of its own. */
  public double extraGain(double radius) {
    return Math.pow(FULL_GAIN, strength * Math.min(1, radius / FULL_GAIN_RADIUS)) - 1;
  }
}
