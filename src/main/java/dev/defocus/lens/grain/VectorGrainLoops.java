package dev.defocus.lens.grain;

import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops of {@link GrainLoops} on the Vector API. Its bounds checks are off, so each method
 * checks its ranges first. Floats are compared as their bits, which is much faster, and is right as
 * long as one of the two is not negative.
 */
final class VectorGrainLoops extends GrainLoops {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = FLOATS.length();

  private VectorGrainLoops() {}

  /** Its type keeps this class from being loaded where there is no Vector API. */
  static GrainLoops create() {
    return new VectorGrainLoops();
  }

  @Override
  void scaleByTone(Noise noise, float[] light, int at, float[] amounts, int from, int to) {
    Objects.checkFromToIndex(from, to, Math.min(light.length - at, amounts.length));
    var line = ByTone.of(noise);
    float lower = line.lower();
    float upper = line.upper();
    float base = line.base();
    int i = from;
    for (; i + LANES <= to; i += LANES) {
      FloatVector tone = FloatVector.fromArray(FLOATS, light, at + i).abs().sqrt();
      tone.sub(DARK)
          .abs()
          .mul(lower)
          .add(tone.sub(MIDDLE).abs().mul(upper - lower))
          .sub(tone.sub(BRIGHT).abs().mul(upper))
          .add(base)
          .mul(FloatVector.fromArray(FLOATS, amounts, i))
          .intoArray(amounts, i);
    }
    super.scaleByTone(noise, light, at, amounts, i, to);
  }

  @Override
  void add(
      Blend blend,
      float[] shared,
      float[] own,
      float[] deviations,
      float[] light,
      int at,
      int from,
      int to) {
    Objects.checkFromToIndex(
        from,
        to,
        Math.min(
            Math.min(shared.length, own.length), Math.min(deviations.length, light.length - at)));
    FloatVector ofShared = FloatVector.broadcast(FLOATS, blend.ofShared());
    float ofOwn = blend.ofOwn();
    FloatVector white = FloatVector.broadcast(FLOATS, blend.white());
    FloatVector slope0 = FloatVector.broadcast(FLOATS, SLOPE_0);
    FloatVector slope1 = FloatVector.broadcast(FLOATS, SLOPE_1);
    FloatVector slope2 = FloatVector.broadcast(FLOATS, SLOPE_2);
    FloatVector bend0 = FloatVector.broadcast(FLOATS, BEND_0);
    FloatVector bend1 = FloatVector.broadcast(FLOATS, BEND_1);
    int toe = Float.floatToRawIntBits(TOE_SLOPE);
    int i = from;
    for (; i + LANES <= to; i += LANES) {
      FloatVector before = FloatVector.fromArray(FLOATS, light, at + i);
      FloatVector tone = before.abs().sqrt();
      FloatVector room =
          tone.reinterpretAsInts()
              .min(white.sub(tone).reinterpretAsInts())
              .max(0)
              .reinterpretAsFloats()
              .mul(0.5f);
      FloatVector deviation =
          FloatVector.fromArray(FLOATS, deviations, i)
              .reinterpretAsInts()
              .min(room.reinterpretAsInts())
              .reinterpretAsFloats();
      FloatVector noise =
          FloatVector.fromArray(FLOATS, shared, i)
              .fma(ofShared, FloatVector.fromArray(FLOATS, own, i).mul(ofOwn))
              .mul(deviation);
      FloatVector slope =
          tone.fma(slope2, slope1)
              .fma(tone, slope0)
              .reinterpretAsInts()
              .max(toe)
              .reinterpretAsFloats();
      tone.fma(bend1, bend0).fma(noise, slope).fma(noise, before).intoArray(light, at + i);
    }
    super.add(blend, shared, own, deviations, light, at, i, to);
  }
}
