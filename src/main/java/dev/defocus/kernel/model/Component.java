package dev.defocus.kernel.model;

/**
 * A complex Gaussian {@code exp((-envelope + i frequency) x^2)}, with the weights of its real
 * ({@code cosine}) and imaginary ({@code sine}) parts.
 */
public record Component(double envelope, double frequency, double cosine, double sine) {
  public double real(double x) {
    return magnitude(x) * Math.cos(frequency * x * x);
  }

  public double imaginary(double x) {
    return magnitude(x) * Math.sin(frequency * x * x);
  }

  public double magnitude(double x) {
    return Math.exp(-envelope * x * x);
  }

  /** This component's share of the kernel at distance x. */
  public double weighted(double x) {
    return cosine * real(x) + sine * imaginary(x);
  }

  /** A bound on the size of {@link #weighted} from x outwards. */
  double bound(double x) {
    return Math.hypot(cosine, sine) * magnitude(x);
  }
}
