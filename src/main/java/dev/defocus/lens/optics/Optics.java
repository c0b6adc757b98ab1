package dev.defocus.lens.optics;

import dev.defocus.engine.plane.Edge;
import org.jspecify.annotations.Nullable;

/**
 * How to blur, apart from the kernel's shape.
 *
 * @param gamma the power of the stored values to blur, or null for linear light
 */
public record Optics(
    Radius radius, double aspect, @Nullable Double gamma, Edge edge, Highlights highlights) {
  /** A round blur in linear light with mirrored edges. */
  public static Optics ofRadius(double pixels) {
    return new Optics(new Radius.Absolute(pixels), 1, null, Edge.MIRROR, Highlights.NONE);
  }

  public Optics with(Highlights other) {
    return new Optics(radius, aspect, gamma, edge, other);
  }
}
