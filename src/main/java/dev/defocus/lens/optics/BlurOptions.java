package dev.defocus.lens.optics;

import dev.defocus.engine.plane.Edge;
import org.jspecify.annotations.Nullable;

/**
 * How to blur, apart from the kernel's shape.
 *
 * @param aspect the horizontal radius over the vertical one
 * @param gamma the power of the stored values to blur, or null for linear light
 * @param adjustment what is done to the colours after the blur
 */
public record BlurOptions(
    BlurMode mode,
    Radius radius,
    double aspect,
    @Nullable Double gamma,
    Edge edge,
    Highlights highlights,
    Adjustment adjustment,
    Grain grain) {
  public BlurOptions(
      BlurMode mode,
      Radius radius,
      double aspect,
      @Nullable Double gamma,
      Edge edge,
      Highlights highlights) {
    this(mode, radius, aspect, gamma, edge, highlights, Adjustment.NONE, Grain.NONE);
  }

  /** A uniform, round blur in linear light with mirrored edges. */
  public static BlurOptions ofRadius(double pixels) {
    return new BlurOptions(
        new BlurMode.Uniform(), new Radius.Absolute(pixels), 1, null, Edge.MIRROR, Highlights.NONE);
  }

  public BlurOptions with(Highlights other) {
    return new BlurOptions(mode, radius, aspect, gamma, edge, other, adjustment, grain);
  }

  public BlurOptions with(Radius other) {
    return new BlurOptions(mode, other, aspect, gamma, edge, highlights, adjustment, grain);
  }

  public BlurOptions with(BlurMode other) {
    return new BlurOptions(other, radius, aspect, gamma, edge, highlights, adjustment, grain);
  }

  BlurOptions withAspect(double other) {
    return new BlurOptions(mode, radius, other, gamma, edge, highlights, adjustment, grain);
  }

  public BlurOptions with(Grain other) {
    return new BlurOptions(mode, radius, aspect, gamma, edge, highlights, adjustment, other);
  }
}
