package dev.defocus.kernel.model;

/**
 * A kernel for the designer to find.
 *
 * @param ringWeight how much more an error outside the shape counts than one inside it
 */
public record Design(Shape target, int components, double ringWeight, Method method)
    implements KernelSpec {
  public static final int MAX_COMPONENTS = 10;
  public static final int DEFAULT_COMPONENTS = 6;
  public static final double DEFAULT_RING_WEIGHT = 30;

  /** Which numbers the designer may choose. */
  public enum Method {
    /** Every envelope, frequency and weight. */
    EQUIRIPPLE,
    /** One envelope for all, and one frequency whose odd harmonics the components take. */
    FOURIER
  }

  /** The default kernel. */
  public static Design disc() {
    return new Design(
        Shape.disc(Shape.DEFAULT_TRANSITION),
        DEFAULT_COMPONENTS,
        DEFAULT_RING_WEIGHT,
        Method.EQUIRIPPLE);
  }

  public Kernel kernel(RadialFunction function) {
    return target.drawn()
        ? new Kernel(function, 1, target.support(), target)
        : Kernel.withHalfBrightRadius(function, target);
  }
}
