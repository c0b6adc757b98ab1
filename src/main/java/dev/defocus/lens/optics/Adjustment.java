package dev.defocus.lens.optics;

/** The amounts of CSS's filters {@code brightness} and {@code saturate}. 1 changes nothing. */
public record Adjustment(double brightness, double saturation) {
  public static final Adjustment NONE = new Adjustment(1, 1);

  /** About the most by which it multiplies an error in a stored value, and at least 1. */
  public double magnification() {
    return Math.max(1, brightness * Math.max(1, 2 * saturation - 1));
  }
}
