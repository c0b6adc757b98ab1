package dev.defocus.engine.loops;

import static dev.defocus.engine.loops.VectorLoops.LANES;
import static dev.defocus.engine.loops.VectorLoops.SPECIES;
import static dev.defocus.engine.loops.VectorLoops.small;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** The loops of {@link VectorSpectralLoops} that work on leaves, whose ranges it has checked. */
final class VectorLeaves {
  private VectorLeaves() {}

  static void copy(ComplexRows from, ComplexRows to, int count) {
    float[] s = from.samples();
    float[] t = to.samples();
    int imaginary = from.imaginary();
    int toImaginary = to.imaginary();
    for (int i = 0, a = from.first(), b = to.first();
        i < count;
        i++, a += from.apart(), b += to.apart()) {
      fromArray(SPECIES, s, a).intoArray(t, b);
      fromArray(SPECIES, s, a + imaginary).intoArray(t, b + toImaginary);
    }
  }

  /**
   * Puts each leaf after a turned copy of itself, so that any load from the two is a shift of it.
   */
  static void wrap(Rows leaves, float cosine, float sine, Rows wrapped, int width) {
    float[] s = leaves.samples();
    float[] t = wrapped.samples();
    int real = small(leaves.start());
    int imaginary = small(real + leaves.stride() / 2);
    int toReal = small(wrapped.at(0));
    int toImaginary = small(wrapped.at(1));
    var cos = broadcast(SPECIES, cosine);
    var sin = broadcast(SPECIES, sine);
    for (int x = 0; x < small(width); x += LANES) {
      var re = fromArray(SPECIES, s, real + x);
      var im = fromArray(SPECIES, s, imaginary + x);
      re.mul(cos).sub(im.mul(sin)).intoArray(t, toReal + 2 * x);
      re.intoArray(t, toReal + 2 * x + LANES);
      re.fma(sin, im.mul(cos)).intoArray(t, toImaginary + 2 * x);
      im.intoArray(t, toImaginary + 2 * x + LANES);
    }
  }

  static void multiply(Rows wrapped, Rows factors, Rows leaves, int width) {
    float[] s = wrapped.samples();
    float[] f = factors.samples();
    float[] t = leaves.samples();
    int real = small(wrapped.at(0) + LANES);
    int imaginary = small(wrapped.at(1) + LANES);
    int factorReal = small(factors.start());
    int factorImaginary = small(factorReal + factors.stride() / 2);
    int toReal = small(leaves.start());
    int toImaginary = small(toReal + leaves.stride() / 2);
    for (int x = 0; x < small(width); x += LANES) {
      var realReal = FloatVector.zero(SPECIES);
      var realImaginary = realReal;
      var imaginaryReal = realReal;
      var imaginaryImaginary = realReal;
      for (int k = 0; k < LANES; k++) {
        var re = fromArray(SPECIES, s, real + 2 * x - k);
        var im = fromArray(SPECIES, s, imaginary + 2 * x - k);
        var a = broadcast(SPECIES, f[factorReal + x + k]);
        var b = broadcast(SPECIES, f[factorImaginary + x + k]);
        realReal = re.fma(a, realReal);
        realImaginary = re.fma(b, realImaginary);
        imaginaryReal = im.fma(a, imaginaryReal);
        imaginaryImaginary = im.fma(b, imaginaryImaginary);
      }
      realReal.sub(imaginaryImaginary).intoArray(t, toReal + x);
      realImaginary.add(imaginaryReal).intoArray(t, toImaginary + x);
    }
  }
}
