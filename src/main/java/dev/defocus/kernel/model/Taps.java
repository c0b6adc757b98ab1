package dev.defocus.kernel.model;

import java.util.Arrays;

/**
 * One component's samples along an axis, from the centre outwards. The other side is their mirror
 * image.
 */
public final class Taps {
  private final double[] real;
  private final double[] imaginary;

  Taps(Component component, int reach, double step) {
    real = new double[reach + 1];
    imaginary = new double[reach + 1];
    Arrays.setAll(real, i -> component.real(i * step));
    Arrays.setAll(imaginary, i -> component.imaginary(i * step));
  }

  public double[] real() {
    return real.clone();
  }

  public double[] imaginary() {
    return imaginary.clone();
  }
}
