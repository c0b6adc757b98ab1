package dev.defocus.lens.highlights;

import dev.defocus.image.Channels;
import java.util.Objects;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loop of {@link ShoulderLoops} on the Vector API, for opaque colour. Its bounds checks are
 * off, so it checks its range first. Floats are compared as their bits, which is much faster, and
 * is right as long as one of the two is not negative.
 */
final class VectorShoulderLoops extends ShoulderLoops {
  private static final VectorSpecies<Float> FLOATS = FloatVector.SPECIES_PREFERRED;

  private VectorShoulderLoops() {}

  /** Its type keeps this class from being loaded where there is no Vector API. */
  static ShoulderLoops create() {
    return new VectorShoulderLoops();
  }

  @Override
  void apply(Curve curve, Channels channels, float[][] planes, int from, int to) {
    int done =
        channels == Channels.RGB
            ? apply(curve.bend(), curve.most(), planes[0], planes[1], planes[2], from, to)
            : from;
    super.apply(curve, channels, planes, done, to);
  }

  /** Returns the first pixel that is left over. */
  private static int apply(
      float bend, float most, float[] red, float[] green, float[] blue, int from, int to) {
    Objects.checkFromToIndex(from, to, Math.min(red.length, Math.min(green.length, blue.length)));
    int mostBits = Float.floatToRawIntBits(most);
    int i = from;
    for (; i + FLOATS.length() <= to; i += FLOATS.length()) {
      FloatVector r = FloatVector.fromArray(FLOATS, red, i);
      FloatVector g = FloatVector.fromArray(FLOATS, green, i);
      FloatVector b = FloatVector.fromArray(FLOATS, blue, i);
      FloatVector sum = r.add(g).add(b);
      // Most pixels are below the knee, which their mean channel shows with little arithmetic.
      if (!sum.compare(VectorOperators.GT, 3 * Shoulder.KNEE).anyTrue()) {
        continue;
      }
      FloatVector least =
          r.reinterpretAsInts()
              .min(g.reinterpretAsInts())
              .min(b.reinterpretAsInts())
              .reinterpretAsFloats();
      FloatVector whiteness = least.mul(0.5f).add(sum.mul(1f / 6));
      FloatVector over =
          whiteness
              .sub(Shoulder.KNEE)
              .reinterpretAsInts()
              .max(0)
              .min(mostBits)
              .reinterpretAsFloats();
      FloatVector rest = over.mul(bend).add(1);
      FloatVector factor = rest.mul(Shoulder.KNEE).add(over).div(over.add(Shoulder.KNEE).mul(rest));
      r.mul(factor).intoArray(red, i);
      g.mul(factor).intoArray(green, i);
      b.mul(factor).intoArray(blue, i);
    }
    return i;
  }
}
