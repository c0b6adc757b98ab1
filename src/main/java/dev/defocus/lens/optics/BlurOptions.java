package dev.defocus.lens.optics;

import dev.defocus.engine.plane.Edge;
import org.jspecify.annotations.Nullable;

/**
 * How to blur, apart from the kernel's shape.
 *
 * @param gamma the power of the stored values to blur, or null for linear light
 */
public record BlurOptions(
    Radius radius, double aspect, @Nullable Double gamma, Edge edge, Highlights highlights) {
  /** A round blur in linear light with mirrored edges. */
  public static BlurOptions ofRadius(double pixels) {
    return new BlurOptions(new Radius.Absolute(pixels), 1, null, Edge.MIRROR, Highlights.NONE);
  }

  public BlurOptions with(Highlights other) {
    return new BlurOptions(radius, aspect, gamma, edge, other);
  }
}
