package dev.defocus.engine.loops;

import static dev.defocus.engine.loops.VectorLoops.LANES;
import static dev.defocus.engine.loops.VectorLoops.SPECIES;
import static dev.defocus.engine.loops.VectorLoops.X86;
import static dev.defocus.engine.loops.VectorLoops.small;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.lang.invoke.VarHandle;
import jdk.incubator.vector.FloatVector;

/**
 * Both direct passes of six terms for two adjacent vectors, a and b, of one row. The horizontal
 * pass leaves the terms in registers and the vertical pass spreads them from there, so they never
 * touch memory.
 *
 * <p>It is written out because vectors stay in registers only as local variables of one method: in
 * an array, or passed to a helper that the compiler declines to inline, they are boxed.
 */
final class SixTerms {
  private SixTerms() {}

  static void run(TermGroup group, float[] in, int a, float[] sums, int centre, int stride) {
    int b = a + LANES;
    int[] p = group.pivots();
    var a0 = fromArray(SPECIES, in, a - p[0]).add(fromArray(SPECIES, in, a + p[0]));
    var b0 = fromArray(SPECIES, in, b - p[0]).add(fromArray(SPECIES, in, b + p[0]));
    var a1 = fromArray(SPECIES, in, a - p[1]).add(fromArray(SPECIES, in, a + p[1]));
    var b1 = fromArray(SPECIES, in, b - p[1]).add(fromArray(SPECIES, in, b + p[1]));
    var a2 = fromArray(SPECIES, in, a - p[2]).add(fromArray(SPECIES, in, a + p[2]));
    var b2 = fromArray(SPECIES, in, b - p[2]).add(fromArray(SPECIES, in, b + p[2]));
    var a3 = fromArray(SPECIES, in, a - p[3]).add(fromArray(SPECIES, in, a + p[3]));
    var b3 = fromArray(SPECIES, in, b - p[3]).add(fromArray(SPECIES, in, b + p[3]));
    var a4 = fromArray(SPECIES, in, a - p[4]).add(fromArray(SPECIES, in, a + p[4]));
    var b4 = fromArray(SPECIES, in, b - p[4]).add(fromArray(SPECIES, in, b + p[4]));
    var a5 = fromArray(SPECIES, in, a - p[5]).add(fromArray(SPECIES, in, a + p[5]));
    var b5 = fromArray(SPECIES, in, b - p[5]).add(fromArray(SPECIES, in, b + p[5]));

    int[] offsets = group.offsets();
    float[][] horizontal = group.horizontal();
    for (int i = 0; i < offsets.length; i++) {
      float[] h = horizontal[i];
      int left = small(a - offsets[i]);
      int right = small(a + offsets[i]);
      var pairA = fromArray(SPECIES, in, left).add(fromArray(SPECIES, in, right));
      var pairB = fromArray(SPECIES, in, left + LANES).add(fromArray(SPECIES, in, right + LANES));
      FloatVector w = broadcast(SPECIES, h[0]);
      a0 = pairA.fma(w, a0);
      b0 = pairB.fma(w, b0);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, h[1]);
      a1 = pairA.fma(w, a1);
      b1 = pairB.fma(w, b1);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, h[2]);
      a2 = pairA.fma(w, a2);
      b2 = pairB.fma(w, b2);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, h[3]);
      a3 = pairA.fma(w, a3);
      b3 = pairB.fma(w, b3);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, h[4]);
      a4 = pairA.fma(w, a4);
      b4 = pairB.fma(w, b4);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, h[5]);
      a5 = pairA.fma(w, a5);
      b5 = pairB.fma(w, b5);
    }

    float[][] vertical = group.vertical();
    for (int j = 0; j < vertical.length; j++) {
      float[] v = vertical[j];
      FloatVector w = broadcast(SPECIES, v[0]);
      var sumA = a0.mul(w);
      var sumB = b0.mul(w);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, v[1]);
      sumA = a1.fma(w, sumA);
      sumB = b1.fma(w, sumB);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, v[2]);
      sumA = a2.fma(w, sumA);
      sumB = b2.fma(w, sumB);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, v[3]);
      sumA = a3.fma(w, sumA);
      sumB = b3.fma(w, sumB);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, v[4]);
      sumA = a4.fma(w, sumA);
      sumB = b4.fma(w, sumB);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, v[5]);
      sumA = a5.fma(w, sumA);
      sumB = b5.fma(w, sumB);
      int above = small(centre - j * stride);
      int below = small(centre + j * stride);
      fromArray(SPECIES, sums, above).add(sumA).intoArray(sums, above);
      fromArray(SPECIES, sums, above + LANES).add(sumB).intoArray(sums, above + LANES);
      fromArray(SPECIES, sums, below).add(sumA).intoArray(sums, below);
      fromArray(SPECIES, sums, below + LANES).add(sumB).intoArray(sums, below + LANES);
    }
  }
}
