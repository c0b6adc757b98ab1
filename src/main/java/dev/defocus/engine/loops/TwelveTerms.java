package dev.defocus.engine.loops;

import static dev.defocus.engine.loops.VectorLoops.LANES;
import static dev.defocus.engine.loops.VectorLoops.SPECIES;
import static dev.defocus.engine.loops.VectorLoops.X86;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import java.lang.invoke.VarHandle;
import jdk.incubator.vector.FloatVector;

/**
 * Both passes of twelve terms for two adjacent vectors, a and b, of one row. The horizontal pass
 * leaves the terms in registers and the vertical pass spreads them from there, so they never touch
 * memory.
 *
 * <p>It is written out because vectors stay in registers only as local variables of one method: in
 * an array, or passed to a helper that the compiler declines to inline, they are boxed.
 */
final class TwelveTerms {
  static final int SIZE = 12;

  private TwelveTerms() {}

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
    var a6 = fromArray(SPECIES, in, a - p[6]).add(fromArray(SPECIES, in, a + p[6]));
    var b6 = fromArray(SPECIES, in, b - p[6]).add(fromArray(SPECIES, in, b + p[6]));
    var a7 = fromArray(SPECIES, in, a - p[7]).add(fromArray(SPECIES, in, a + p[7]));
    var b7 = fromArray(SPECIES, in, b - p[7]).add(fromArray(SPECIES, in, b + p[7]));
    var a8 = fromArray(SPECIES, in, a - p[8]).add(fromArray(SPECIES, in, a + p[8]));
    var b8 = fromArray(SPECIES, in, b - p[8]).add(fromArray(SPECIES, in, b + p[8]));
    var a9 = fromArray(SPECIES, in, a - p[9]).add(fromArray(SPECIES, in, a + p[9]));
    var b9 = fromArray(SPECIES, in, b - p[9]).add(fromArray(SPECIES, in, b + p[9]));
    var a10 = fromArray(SPECIES, in, a - p[10]).add(fromArray(SPECIES, in, a + p[10]));
    var b10 = fromArray(SPECIES, in, b - p[10]).add(fromArray(SPECIES, in, b + p[10]));
    var a11 = fromArray(SPECIES, in, a - p[11]).add(fromArray(SPECIES, in, a + p[11]));
    var b11 = fromArray(SPECIES, in, b - p[11]).add(fromArray(SPECIES, in, b + p[11]));

    int[] offsets = group.offsets();
    float[][] horizontal = group.horizontal();
    for (int i = 0; i < offsets.length; i++) {
      float[] h = horizontal[i];
      int d = offsets[i];
      var pairA = fromArray(SPECIES, in, a - d).add(fromArray(SPECIES, in, a + d));
      var pairB = fromArray(SPECIES, in, b - d).add(fromArray(SPECIES, in, b + d));
      FloatVector w = broadcast(SPECIES, h[0]);
      a0 = pairA.fma(w, a0);
      b0 = pairB.fma(w, b0);
      w = broadcast(SPECIES, h[1]);
      a1 = pairA.fma(w, a1);
      b1 = pairB.fma(w, b1);
      w = broadcast(SPECIES, h[2]);
      a2 = pairA.fma(w, a2);
      b2 = pairB.fma(w, b2);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, h[3]);
      a3 = pairA.fma(w, a3);
      b3 = pairB.fma(w, b3);
      w = broadcast(SPECIES, h[4]);
      a4 = pairA.fma(w, a4);
      b4 = pairB.fma(w, b4);
      w = broadcast(SPECIES, h[5]);
      a5 = pairA.fma(w, a5);
      b5 = pairB.fma(w, b5);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, h[6]);
      a6 = pairA.fma(w, a6);
      b6 = pairB.fma(w, b6);
      w = broadcast(SPECIES, h[7]);
      a7 = pairA.fma(w, a7);
      b7 = pairB.fma(w, b7);
      w = broadcast(SPECIES, h[8]);
      a8 = pairA.fma(w, a8);
      b8 = pairB.fma(w, b8);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, h[9]);
      a9 = pairA.fma(w, a9);
      b9 = pairB.fma(w, b9);
      w = broadcast(SPECIES, h[10]);
      a10 = pairA.fma(w, a10);
      b10 = pairB.fma(w, b10);
      w = broadcast(SPECIES, h[11]);
      a11 = pairA.fma(w, a11);
      b11 = pairB.fma(w, b11);
    }

    float[][] vertical = group.vertical();
    for (int j = 0; j < vertical.length; j++) {
      float[] v = vertical[j];
      FloatVector w = broadcast(SPECIES, v[0]);
      var sumA = a0.mul(w);
      var sumB = b0.mul(w);
      w = broadcast(SPECIES, v[1]);
      sumA = a1.fma(w, sumA);
      sumB = b1.fma(w, sumB);
      w = broadcast(SPECIES, v[2]);
      sumA = a2.fma(w, sumA);
      sumB = b2.fma(w, sumB);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, v[3]);
      sumA = a3.fma(w, sumA);
      sumB = b3.fma(w, sumB);
      w = broadcast(SPECIES, v[4]);
      sumA = a4.fma(w, sumA);
      sumB = b4.fma(w, sumB);
      w = broadcast(SPECIES, v[5]);
      sumA = a5.fma(w, sumA);
      sumB = b5.fma(w, sumB);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, v[6]);
      sumA = a6.fma(w, sumA);
      sumB = b6.fma(w, sumB);
      w = broadcast(SPECIES, v[7]);
      sumA = a7.fma(w, sumA);
      sumB = b7.fma(w, sumB);
      w = broadcast(SPECIES, v[8]);
      sumA = a8.fma(w, sumA);
      sumB = b8.fma(w, sumB);
      if (X86) {
        VarHandle.loadLoadFence();
      }
      w = broadcast(SPECIES, v[9]);
      sumA = a9.fma(w, sumA);
      sumB = b9.fma(w, sumB);
      w = broadcast(SPECIES, v[10]);
      sumA = a10.fma(w, sumA);
      sumB = b10.fma(w, sumB);
      w = broadcast(SPECIES, v[11]);
      sumA = a11.fma(w, sumA);
      sumB = b11.fma(w, sumB);
      int above = centre - j * stride;
      int below = centre + j * stride;
      fromArray(SPECIES, sums, above).add(sumA).intoArray(sums, above);
      fromArray(SPECIES, sums, above + LANES).add(sumB).intoArray(sums, above + LANES);
      fromArray(SPECIES, sums, below).add(sumA).intoArray(sums, below);
      fromArray(SPECIES, sums, below + LANES).add(sumB).intoArray(sums, below + LANES);
    }
  }
}
