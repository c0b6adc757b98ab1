package dev.defocus.lens.layers;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.MIN;
import static jdk.incubator.vector.VectorOperators.S2F;

import dev.defocus.lens.levels.LevelPlane;
import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link LayerLoops} on the Vector API. Its bounds checks are off, so each method
 * checks its ranges first. Floats are compared as their bits, which is much faster, and is right as
 * long as one of the two is not negative.
 */
final class VectorLayerLoops extends LayerLoops {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final VectorSpecies<Short> SHORTS =
      VectorSpecies.of(short.class, VectorShape.forBitSize(FLOATS.vectorBitSize() / 2));
  private static final int LANES = FLOATS.length();
  private static final int ONE = bits(1);
  private static final float PART = 1f / LevelPlane.PARTS;

  private VectorLayerLoops() {}

  /** Its type keeps this class from being loaded where there is no Vector API. */
  static LayerLoops create() {
    return new VectorLayerLoops();
  }

  private static int bits(float value) {
    return Float.floatToRawIntBits(value);
  }

  private static void check(Run run, int planes, int length) {
    for (int p = 0; p < planes; p++) {
      Objects.checkFromIndexSize(run.at(), length, run.planes()[p].length);
    }
  }

  private static void check(short[] codes, float[] into, int length) {
    Objects.checkFromIndexSize(length, LANES, Math.min(codes.length, into.length));
  }

  @Override
  void share(short[] codes, int length, int layer, float leastWeight, float[] into) {
    check(codes, into, length);
    int least = bits(Math.max(leastWeight, LevelPlane.FRINGE_WEIGHT));
    for (int i = 0; i < length; i += LANES) {
      var code = (FloatVector) ShortVector.fromArray(SHORTS, codes, i).convertShape(S2F, FLOATS, 0);
      var weight = code.reinterpretAsInts().max(least).min(ONE).reinterpretAsFloats();
      var beyond = code.abs().fma(PART, -PART - layer);
      var tent = broadcast(FLOATS, 1f).sub(beyond.abs()).reinterpretAsInts().max(0);
      weight.mul(tent.reinterpretAsFloats()).intoArray(into, i);
    }
  }

  @Override
  void inFront(short[] codes, int length, int layer, float leastWeight, float[] into) {
    check(codes, into, length);
    int least = bits(Math.max(leastWeight, LevelPlane.FRINGE_WEIGHT));
    for (int i = 0; i < length; i += LANES) {
      var code = (FloatVector) ShortVector.fromArray(SHORTS, codes, i).convertShape(S2F, FLOATS, 0);
      var size = code.abs();
      var whollyBehind = broadcast(FLOATS, 2f + LevelPlane.PARTS * (layer - 1)).sub(size);
      var weight =
          code.reinterpretAsInts().max(least).max(whollyBehind.reinterpretAsInts()).min(ONE);
      var behind = size.fma(-PART, layer + 1 + PART).reinterpretAsInts().max(0).min(ONE);
      broadcast(FLOATS, 1f)
          .sub(weight.reinterpretAsFloats().mul(behind.reinterpretAsFloats()))
          .intoArray(into, i);
    }
  }

  @Override
  void weigh(Run light, int channels, float[] weights, int length) {
    check(light, channels + 1, length);
    int at = light.at();
    int whole = FLOATS.loopBound(length);
    System.arraycopy(weights, 0, light.planes()[channels], at, length);
    for (int c = 0; c < channels; c++) {
      float[] plane = light.planes()[c];
      for (int i = 0; i < whole; i += LANES) {
        fromArray(FLOATS, plane, at + i)
            .mul(fromArray(FLOATS, weights, i))
            .intoArray(plane, at + i);
      }
      for (int i = whole; i < length; i++) {
        plane[at + i] *= weights[i];
      }
    }
  }

  @Override
  void over(
      Run blurred,
      Run hidden,
      short[] codes,
      int layer,
      Run canvas,
      int channels,
      int first,
      int end) {
    check(blurred, channels + 1, end);
    check(hidden, 1, end);
    check(canvas, channels + 1, end);
    Objects.checkFromToIndex(first, end, codes.length);
    float[][] above = blurred.planes();
    float[][] below = canvas.planes();
    float[] inFront = hidden.planes()[0];
    int aboveAt = blurred.at();
    int belowAt = canvas.at();
    int hiddenAt = hidden.at();
    int whole = first + FLOATS.loopBound(end - first);
    var one = broadcast(FLOATS, 1f);
    for (int i = first; i < whole; i += LANES) {
      var coverage = fromArray(FLOATS, above[channels], aboveAt + i);
      var withAllBehind =
          one.sub(fromArray(FLOATS, inFront, hiddenAt + i))
              .reinterpretAsInts()
              .max(coverage.abs().reinterpretAsInts())
              .max(bits(FAINT));
      var through = one.sub(coverage.div(withAllBehind.reinterpretAsFloats()));
      var code = (FloatVector) ShortVector.fromArray(SHORTS, codes, i).convertShape(S2F, FLOATS, 0);
      var weight = code.reinterpretAsInts().max(bits(LevelPlane.FRINGE_WEIGHT)).min(ONE);
      var nearer = code.abs().fma(PART, -PART - layer).reinterpretAsInts().max(0).min(ONE);
      var fading =
          nearer.reinterpretAsFloats().mul(FAINT_IF_HIDDEN).mul(weight.reinterpretAsFloats());
      var scale = one.div(withAllBehind.max(fading.reinterpretAsInts()).reinterpretAsFloats());
      for (int p = 0; p <= channels; p++) {
        fromArray(FLOATS, below[p], belowAt + i)
            .mul(through)
            .add(fromArray(FLOATS, above[p], aboveAt + i).mul(scale))
            .intoArray(below[p], belowAt + i);
      }
    }
    super.over(blurred, hidden, codes, layer, canvas, channels, whole, end);
  }

  @Override
  boolean divide(Run canvas, int channels, float least, float[][] into, int first, int end) {
    check(canvas, channels + 1, end);
    check(new Run(into, 0), channels, end);
    float[][] planes = canvas.planes();
    int at = canvas.at();
    int whole = first + FLOATS.loopBound(end - first);
    var faintest = IntVector.broadcast(INTS, ONE);
    for (int i = first; i < whole; i += LANES) {
      var coverage = fromArray(FLOATS, planes[channels], at + i);
      faintest = faintest.min(coverage.reinterpretAsInts());
      var scale = broadcast(FLOATS, 1f).div(coverage);
      for (int c = 0; c < channels; c++) {
        fromArray(FLOATS, planes[c], at + i).mul(scale).intoArray(into[c], i);
      }
    }
    boolean restCovered = super.divide(canvas, channels, least, into, whole, end);
    return restCovered && faintest.reduceLanes(MIN) >= bits(least);
  }
}
