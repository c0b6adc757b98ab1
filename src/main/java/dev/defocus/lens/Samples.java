package dev.defocus.lens;

/** Arithmetic on runs of floats, in loops simple enough for the compiler to vectorise. */
final class Samples {
  private Samples() {}

  static void multiply(float[] plane, float[] factors, int at, int length) {
    for (int i = at; i < at + length; i++) {
      plane[i] *= factors[i];
    }
  }
}
