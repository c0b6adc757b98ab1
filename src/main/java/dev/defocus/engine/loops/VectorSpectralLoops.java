package dev.defocus.engine.loops;

import static dev.defocus.engine.loops.VectorLoops.LANES;
import static dev.defocus.engine.loops.VectorLoops.SPECIES;
import static dev.defocus.engine.loops.VectorLoops.small;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

/**
 * Each lane of a vector is a column of its own, so a transform needs no shuffles. The arithmetic is
 * that of {@link PlainSpectralLoops}, which is easier to read.
 */
final class VectorSpectralLoops implements SpectralLoops {
  @Override
  public void transformTwo(ComplexRows from, ComplexRows to, int width) {
    float[] s = from.checked(2, width);
    float[] t = to.checked(2, width);
    for (int part = 0; part < 2; part++) {
      int a = small(from.at(0) + part * from.imaginary());
      int b = small(a + from.apart());
      int sums = small(to.at(0) + part * to.imaginary());
      int gaps = small(sums + to.apart());
      for (int x = 0; x < small(width); x += LANES) {
        var first = fromArray(SPECIES, s, a + x);
        var second = fromArray(SPECIES, s, b + x);
        first.add(second).intoArray(t, sums + x);
        first.sub(second).intoArray(t, gaps + x);
      }
    }
  }

  @Override
  public void transformFour(ComplexRows from, ComplexRows to, int width) {
    float[] s = from.checked(4, width);
    float[] t = to.checked(4, width);
    int half = small(from.imaginary());
    int a = small(from.at(0));
    int b = small(from.at(1));
    int c = small(from.at(2));
    int d = small(from.at(3));
    int toHalf = small(to.imaginary());
    int to0 = small(to.at(0));
    int to1 = small(to.at(1));
    int to2 = small(to.at(2));
    int to3 = small(to.at(3));
    for (int x = 0; x < small(width); x += LANES) {
      var ar = fromArray(SPECIES, s, a + x);
      var br = fromArray(SPECIES, s, b + x);
      var cr = fromArray(SPECIES, s, c + x);
      var dr = fromArray(SPECIES, s, d + x);
      var ai = fromArray(SPECIES, s, a + half + x);
      var bi = fromArray(SPECIES, s, b + half + x);
      var ci = fromArray(SPECIES, s, c + half + x);
      var di = fromArray(SPECIES, s, d + half + x);
      // The compiler works out each repeated sum only once.
      ar.add(cr).add(br.add(dr)).intoArray(t, to0 + x);
      ar.sub(cr).sub(bi.sub(di)).intoArray(t, to1 + x);
      ar.add(cr).sub(br.add(dr)).intoArray(t, to2 + x);
      ar.sub(cr).add(bi.sub(di)).intoArray(t, to3 + x);
      ai.add(ci).add(bi.add(di)).intoArray(t, to0 + toHalf + x);
      ai.sub(ci).add(br.sub(dr)).intoArray(t, to1 + toHalf + x);
      ai.add(ci).sub(bi.add(di)).intoArray(t, to2 + toHalf + x);
      ai.sub(ci).sub(br.sub(dr)).intoArray(t, to3 + toHalf + x);
    }
  }

  @Override
  public void split(Rows rows, int first, int quarter, float[] turns, int turn, int width) {
    rows.check(0, rows.stride() / 2 + width, first, first + 4 * quarter);
    for (int j = 0; j < quarter; j++) {
      splitRows(rows, rows.at(first + j), quarter * rows.stride(), turns, turn, width);
    }
  }

  private static void splitRows(
      Rows rows, int first, int apart, float[] turns, int turn, int width) {
    float[] s = rows.samples();
    int half = small(rows.stride() / 2);
    int a = small(first);
    int b = small(a + apart);
    int c = small(b + apart);
    int d = small(c + apart);
    var cos1 = broadcast(SPECIES, turns[turn]);
    var sin1 = broadcast(SPECIES, turns[turn + 1]);
    var cos2 = broadcast(SPECIES, turns[turn + 2]);
    var sin2 = broadcast(SPECIES, turns[turn + 3]);
    var cos3 = broadcast(SPECIES, turns[turn + 4]);
    var sin3 = broadcast(SPECIES, turns[turn + 5]);
    for (int x = 0; x < small(width); x += LANES) {
      var re = fromArray(SPECIES, s, b + x);
      var im = fromArray(SPECIES, s, b + half + x);
      var br = re.fma(cos1, im.mul(sin1));
      var bi = im.mul(cos1).sub(re.mul(sin1));
      re = fromArray(SPECIES, s, d + x);
      im = fromArray(SPECIES, s, d + half + x);
      var dr = re.fma(cos3, im.mul(sin3));
      var di = im.mul(cos3).sub(re.mul(sin3));
      var oddR = br.add(dr);
      var oddI = bi.add(di);
      br = br.sub(dr);
      bi = bi.sub(di);
      re = fromArray(SPECIES, s, c + x);
      im = fromArray(SPECIES, s, c + half + x);
      var cr = re.fma(cos2, im.mul(sin2));
      var ci = im.mul(cos2).sub(re.mul(sin2));
      var ar = fromArray(SPECIES, s, a + x);
      var ai = fromArray(SPECIES, s, a + half + x);
      re = ar.add(cr);
      im = ai.add(ci);
      re.add(oddR).intoArray(s, a + x);
      im.add(oddI).intoArray(s, a + half + x);
      re.sub(oddR).intoArray(s, c + x);
      im.sub(oddI).intoArray(s, c + half + x);
      re = ar.sub(cr);
      im = ai.sub(ci);
      re.sub(bi).intoArray(s, b + x);
      im.add(br).intoArray(s, b + half + x);
      re.add(bi).intoArray(s, d + x);
      im.sub(br).intoArray(s, d + half + x);
    }
  }

  @Override
  public void merge(Rows rows, int first, int quarter, float[] turns, int turn, int width) {
    rows.check(0, rows.stride() / 2 + width, first, first + 4 * quarter);
    for (int j = 0; j < quarter; j++) {
      mergeRows(rows, rows.at(first + j), quarter * rows.stride(), turns, turn, width);
    }
  }

  private static void mergeRows(
      Rows rows, int first, int apart, float[] turns, int turn, int width) {
    float[] s = rows.samples();
    int half = small(rows.stride() / 2);
    int a = small(first);
    int b = small(a + apart);
    int c = small(b + apart);
    int d = small(c + apart);
    var cos1 = broadcast(SPECIES, turns[turn]);
    var sin1 = broadcast(SPECIES, turns[turn + 1]);
    var cos2 = broadcast(SPECIES, turns[turn + 2]);
    var sin2 = broadcast(SPECIES, turns[turn + 3]);
    var cos3 = broadcast(SPECIES, turns[turn + 4]);
    var sin3 = broadcast(SPECIES, turns[turn + 5]);
    for (int x = 0; x < small(width); x += LANES) {
      var ar = fromArray(SPECIES, s, a + x);
      var ai = fromArray(SPECIES, s, a + half + x);
      var br = fromArray(SPECIES, s, b + x);
      var bi = fromArray(SPECIES, s, b + half + x);
      var cr = fromArray(SPECIES, s, c + x);
      var ci = fromArray(SPECIES, s, c + half + x);
      var dr = fromArray(SPECIES, s, d + x);
      var di = fromArray(SPECIES, s, d + half + x);

      var evenR = ar.add(cr);
      var evenI = ai.add(ci);
      var oddR = br.add(dr);
      var oddI = bi.add(di);
      ar = ar.sub(cr);
      ai = ai.sub(ci);
      br = br.sub(dr);
      bi = bi.sub(di);
      evenR.add(oddR).intoArray(s, a + x);
      evenI.add(oddI).intoArray(s, a + half + x);
      var re = evenR.sub(oddR);
      var im = evenI.sub(oddI);
      re.mul(cos2).sub(im.mul(sin2)).intoArray(s, c + x);
      re.fma(sin2, im.mul(cos2)).intoArray(s, c + half + x);
      re = ar.add(bi);
      im = ai.sub(br);
      re.mul(cos1).sub(im.mul(sin1)).intoArray(s, b + x);
      re.fma(sin1, im.mul(cos1)).intoArray(s, b + half + x);
      re = ar.sub(bi);
      im = ai.add(br);
      re.mul(cos3).sub(im.mul(sin3)).intoArray(s, d + x);
      re.fma(sin3, im.mul(cos3)).intoArray(s, d + half + x);
    }
  }

  @Override
  public int leaf() {
    return LANES;
  }

  @Override
  public void copyLeaves(ComplexRows from, ComplexRows to, int count) {
    from.checked(count, LANES);
    to.checked(count, LANES);
    VectorLeaves.copy(from, to, count);
  }

  @Override
  public void multiplyLeaves(
      Rows leaves, Rows factors, float cosine, float sine, Rows spare, int width) {
    leaves.check(0, leaves.stride() / 2 + width, 0, 1);
    spare.check(0, 2 * width, 0, 2);
    VectorLeaves.wrap(leaves, cosine, sine, spare, width);
    VectorLeaves.multiply(spare, factors, leaves, width);
  }

  @Override
  public RowFilter rowFilter(int margin, int width) {
    return new VectorRowFilter(margin, width);
  }
}
