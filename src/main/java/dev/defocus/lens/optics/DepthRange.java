package dev.defocus.lens.optics;

/** The values, in a depth map's own units, that count as the depths 1 and 0. */
public record DepthRange(double near, double far) {
  /** Whether the values can be distances, which are above 0 and grow towards the back. */
  public boolean mayBeDistances() {
    return near > 0 && near < far;
  }
}
